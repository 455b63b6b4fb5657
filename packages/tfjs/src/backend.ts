import { createRequire } from "node:module";
import { getEnvironmentData } from "node:worker_threads";
import { MisfitError } from "@perennial/core";
import * as tf from "@tensorflow/tfjs";
import { borrowKernels } from "./borrowed-kernels.ts";

const require = createRequire(import.meta.url);

const SWITCH = "PERENNIAL_TFJS_BACKEND";
const NATIVE = "@tensorflow/tfjs-node";
const WASM = "@tensorflow/tfjs-backend-wasm";
const USES_NATIVE = `TensorFlow.js uses ${NATIVE}.`;
const ABSENT = "is not installed";
const TAKEN = "works in only one thread of a process";

/** Starts the backend that the user asked for, else the first that works of tfjs-node, wasm and cpu, and says which. */
export async function startBackend(): Promise<void> {
  // Without this, TensorFlow.js prints advice and warnings on every thread.
  tf.enableProdMode();
  const wanted = process.env[SWITCH];
  const notice = wanted ? await startWanted(wanted) : await startBest();
  // Workers inherit this, so they speak only if they come to another choice.
  if (!notice || process.env.PERENNIAL_TFJS_NOTICE === notice) return;
  process.stderr.write(`${notice}\n`);
  process.env.PERENNIAL_TFJS_NOTICE = notice;
}

async function startWanted(wanted: string): Promise<string> {
  if (wanted === "node") {
    const { obstacle } = await startNative();
    if (!obstacle) return USES_NATIVE;
    const fix = obstacle === TAKEN ? "Use --jobs 1, or set it to wasm." : "Mend that, or set it to wasm.";
    throw new MisfitError(`${SWITCH} is "node", but ${NATIVE} ${obstacle}. ${fix}`);
  }
  if (wanted === "wasm") await startWasm();
  else if (wanted === "cpu") await tf.setBackend("cpu");
  else throw new MisfitError(`${SWITCH} is "${wanted}". Set it to node, wasm or cpu, or unset it.`);
  return `TensorFlow.js uses its ${wanted} backend, as ${SWITCH} says.`;
}

async function startBest(): Promise<string | undefined> {
  const { obstacle, turn } = await startNative();
  if (!obstacle) return USES_NATIVE;
  // Whoever installed tfjs-node had no reason to install the wasm backend too.
  const next = obstacle === ABSENT || isInstalled(WASM) ? "wasm" : "cpu";
  await (next === "wasm" ? startWasm() : tf.setBackend("cpu"));
  const advice = next === "cpu" ? ` For more speed, run "npm install ${WASM}".` : "";
  if (obstacle !== TAKEN) return `TensorFlow.js uses its ${next} backend, since ${NATIVE} ${obstacle}.${advice}`;
  // The second thread speaks for all later ones, and is silent if tfjs-node is known not to work at all.
  if (turn > 1 || (process.env.PERENNIAL_TFJS_NOTICE ?? USES_NATIVE) !== USES_NATIVE) return undefined;
  return (
    `TensorFlow.js uses its ${next} backend in further threads, since ${NATIVE} ${TAKEN}. ` +
    `For one backend in all runs, use --jobs 1 or ${SWITCH}=${next}.${advice}`
  );
}

/** Gives the reason why it cannot be used, if there is one, and how many threads asked for it before this one. */
async function startNative(): Promise<{ obstacle?: string; turn: number }> {
  if (!isInstalled(NATIVE)) return { obstacle: ABSENT, turn: 0 };
  // Its addon keeps one table of tensors for the process, and every thread that loads it replaces that table. A second
  // thread may thus pass any trial and still break the first, so it must not even try. The harness shares this count.
  const asked = getEnvironmentData("perennial:tfjs-node");
  const turn = asked instanceof Int32Array ? Atomics.add(asked, 0, 1) : 0;
  if (turn > 0) return { obstacle: TAKEN, turn };
  try {
    require(NATIVE);
    if (!(await tf.setBackend("tensorflow"))) return { obstacle: "does not start", turn };
    // On Node 23 and later it loads, and then fails in its operations.
    tf.tidy(() => tf.ones([1, 2]).reshape([2]).cast("int32").sum().dataSync());
    return { turn };
  } catch (error) {
    return { obstacle: `fails: ${String(error).split("\n")[0].replace(/\.$/, "")}`, turn };
  }
}

async function startWasm(): Promise<void> {
  if (!isInstalled(WASM)) throw new MisfitError(`TensorFlow.js has no backend. Run "npm install ${WASM}".`);
  const { setThreadsCount }: typeof import("@tensorflow/tfjs-backend-wasm") = require(WASM);
  // Every run has a thread of its own already.
  setThreadsCount(1);
  if (!(await tf.setBackend("wasm"))) throw new Error("The wasm backend of TensorFlow.js does not start.");
  borrowKernels();
}

function isInstalled(name: string): boolean {
  try {
    return Boolean(require.resolve(name));
  } catch {
    return false;
  }
}
