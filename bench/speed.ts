// Times the harness's loop, with its metrics and the write to the store, beside PyTorch and TensorFlow.js.
// Usage: npm run bench -- [CASE ...]. PYTHON names an interpreter that has torch.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Backend } from "@perennial/core";
import { openStore } from "@perennial/store";
import { Bench, type Fn } from "tinybench";
import { provenanceOf } from "../packages/harness/src/execute/executor.ts";
import { pythonMethods } from "../packages/harness/src/python/method.ts";
import { pythonSourceHash } from "../packages/harness/src/python/source.ts";
import { CASES, PLUGINS } from "./speed/cases.ts";
import { tensorflowStep } from "./speed/tensorflow.ts";
import { BACKENDS, MACHINE, type Prepared, prepare, printHeader, printRow, temporaryFolder } from "./support.ts";

const store = openStore(join(temporaryFolder(), "bench.sqlite"));

/** One whole run. Its sample is the time of a step, in milliseconds. */
function harnessRun({ planned, start }: Prepared, backend: Backend, untimed: number): Fn {
  return () => {
    store.delete([planned.id]);
    const run = start(backend);
    run.advance(untimed);
    const begun = performance.now();
    while (!run.done) run.advance(1000);
    const result = run.result();
    store.save({ ...planned, ...result, provenance: provenanceOf(backend) });
    const elapsed = performance.now() - begun;
    run.dispose();
    if (result.outcome.status !== "completed")
      throw new Error(`${planned.info.method.label} ${result.outcome.status}.`);
    return { overriddenDuration: elapsed / (run.steps - untimed) };
  };
}

// These two make OpenBLAS use slower code, and a baseline must not be held back.
const { env } = process;
delete env.OPENBLAS_CORETYPE;
delete env.OPENBLAS_L2_SIZE;
const python = [env.PYTHON ?? "python3", "/usr/bin/python3"].find(
  (command) => spawnSync(command, ["-c", "import torch"], { env }).status === 0,
);
if (python) env.PERENNIAL_PYTHON = python;

/** The script warms up and takes a median by itself. */
function pytorchMicroseconds(name: string): number | undefined {
  if (!python) return undefined;
  const { status, stdout, stderr } = spawnSync(python, ["bench/speed/pytorch_step.py", name], {
    env,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout).microsPerSample;
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);
const unknown = names.find((name) => !(name in CASES));
if (unknown) {
  console.error(`There is no case "${unknown}". The cases: ${Object.keys(CASES).join(", ")}.`);
  process.exit(2);
}
if (!python) console.error("PyTorch was not found, so there are no ratios. Set PYTHON to an interpreter that has it.");

console.log(`Median microseconds a step on one thread, and speed relative to PyTorch. ${MACHINE}.\n`);
printHeader("Case", "PyTorch", "Native", "wasm", "TensorFlow.js");
for (const name of names) {
  const bridged = CASES[name].python;
  if (bridged && !python) continue;
  const plugins = bridged ? pythonMethods(bridged.file, pythonSourceHash(bridged.file)) : PLUGINS;
  const prepared = await prepare(CASES[name], plugins);
  const bench = new Bench({ time: 0, iterations: 5, warmupTime: 0, warmupIterations: 1, throws: true });
  for (const backend of BACKENDS) {
    bench.add(backend, harnessRun(prepared, backend, CASES[name].untimed ?? 0), { async: false });
  }
  const baseline = pytorchMicroseconds(bridged?.baseline ?? name);
  const tasks = await bench.run();

  const step = await tensorflowStep(name);
  if (step)
    tasks.push(
      ...(await new Bench({ time: 2000, iterations: 5, warmupIterations: 2, throws: true }).add("tfjs", step).run()),
    );

  const shown = (micros: number): string => Number(micros.toPrecision(3)).toLocaleString("en");
  const cells = tasks.map(({ result }) => {
    const micros = "latency" in result ? result.latency.p50 * 1000 : Number.NaN;
    return baseline ? `${shown(micros)} (${(baseline / micros).toFixed(baseline < micros ? 2 : 1)}x)` : shown(micros);
  });
  printRow(`\`${name}\``, baseline ? shown(baseline) : "-", ...cells, ...(step ? [] : ["-"]));
}
store.close();
