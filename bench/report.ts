// Times the table and the site of a store of 10,000 runs with 400 windows each, through the built command.
// Usage: npm run bench -- report [PATH-OF-cli.js]
import { statSync } from "node:fs";
import { join } from "node:path";
import { type MetricInfo, openStore, type RunRecord, type RunSpec, runId } from "../packages/store/src/index.ts";
import { MACHINE, temporaryFolder } from "./support.ts";
import { usageOf } from "./usage.ts";

const [STREAMS, METHODS, STEP_SIZES, SEEDS, WINDOWS] = [10, 10, 5, 20, 400];
const MEGABYTES = 1000;

const METRICS: readonly MetricInfo[] = [
  { id: "online-accuracy", title: "Online accuracy", better: "higher", unit: "fraction" },
  { id: "forgetting", title: "Forgetting", better: "lower", unit: "fraction" },
  { id: "plasticity", title: "Plasticity", better: "higher", unit: "number" },
  ...["plasticity-loss", "retained-accuracy", "learning-accuracy", "backward-transfer", "forward-transfer"].map(
    (id): MetricInfo => ({ id, title: id, better: "higher", unit: "fraction" }),
  ),
];

const range = (length: number): number[] => Array.from({ length }, (_, i) => i);

let draws = 0;
const noise = (): number => ((Math.sin(++draws) * 10_000) % 1) / 50;

/** A run of made-up numbers, with eight metrics, four curves and a matrix of twenty tasks. */
function madeUpRun(stream: number, method: number, power: number, seed: number): RunRecord {
  const stepSize = 1 / 10 ** power;
  const spec: RunSpec = {
    numerics: 1,
    track: "supervised",
    stream: { id: `stream-${stream}`, version: 1, params: { dataset: "mnist", tasks: WINDOWS, samplesPerTask: 2500 } },
    method: { id: `method-${method}`, version: 1, params: { stepSize, weightDecay: 0.01, noise: 0.1, trace: 0.999 } },
    model: { id: "mlp", version: 1, params: { hidden: [300, 150], activation: "relu" } },
    metrics: METRICS.map(({ id }) => ({ id, version: 1, params: {} })),
    data: { mnist: "0123456789abcdef".repeat(4) },
    scoring: { window: null, heldOut: "all", testSamples: null },
    seed,
  };
  const level = 0.6 + method / 40 - (power - 2) ** 2 / 20;
  const cost = { seconds: 60 + 30 * method, stateBytes: 1e6 * (method + 1), gradientEvaluations: 1e6 * (method + 1) };
  return {
    id: runId(spec),
    spec,
    info: {
      stream: { label: spec.stream.id, title: `Stream ${stream}` },
      method: { label: `${spec.method.id}:stepSize=${stepSize}`, title: `Method ${method}` },
      model: { label: "mlp", title: "Multilayer perceptron" },
      privileges: [],
      sameBits: true,
      metrics: METRICS,
      headline: "online-accuracy",
      tuning: "manual",
    },
    outcome: {
      status: "completed",
      digest: runId(spec).repeat(4),
      metrics: Object.fromEntries(METRICS.map(({ id }, i) => [id, level / (i + 1) + noise()])),
      cost,
    },
    provenance: { perennial: "0", node: "0", platform: "none", cpu: "none", backend: "none", finishedAt: "2026-01-01" },
    windows: range(WINDOWS).map((index) => ({
      index,
      task: index,
      step: 2500 * (index + 1),
      values: {
        "online-accuracy": level * (1 - 1 / (index + 3)) + noise(),
        plasticity: level / 2 + noise(),
        "weight-norm": 10 + index * level + noise(),
        "step-size": stepSize * (1 + index * (0.1 + noise())),
      },
    })),
    matrix: range(20).flatMap((afterTask) =>
      range(afterTask + 1).map((testedTask) => ({
        afterTask,
        testedTask,
        score: level - (afterTask - testedTask) / 80,
      })),
    ),
  };
}

function fill(path: string): void {
  const store = openStore(path);
  store.transaction(() => {
    for (const stream of range(STREAMS))
      for (const method of range(METHODS))
        for (const power of range(STEP_SIZES))
          for (const seed of range(SEEDS)) store.save(madeUpRun(stream, method, power, seed));
  });
  store.close();
}

function measure(name: string, limit: number, args: readonly string[]): void {
  const { seconds, processorSeconds, megabytes } = usageOf(args);
  console.log(
    `${name}: ${seconds.toFixed(2)} s (limit ${limit}), ${processorSeconds.toFixed(2)} s of processor time, ` +
      `${megabytes.toFixed(0)} MB at the peak (limit ${MEGABYTES})`,
  );
  if (seconds > limit || megabytes > MEGABYTES) process.exitCode = 1;
}

const folder = temporaryFolder();
const db = join(folder, "runs.sqlite");
fill(db);
console.log(`${STREAMS * METHODS * STEP_SIZES * SEEDS} runs, ${(statSync(db).size / 1e6).toFixed(0)} MB; ${MACHINE}`);
measure("table", 2, ["leaderboard", "--db", db]);
measure("site", 30, ["leaderboard", "--db", db, "--format", "html", "--out", join(folder, "site")]);
