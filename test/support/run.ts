// Runs plugins in this thread, straight from their source.
import { type Backend, chooseBackend, type Definition } from "@perennial/core";
import { cacheFolder } from "@perennial/datasets";
import type { Scoring } from "@perennial/store";
import { type PlannedRun, planRuns } from "../../packages/harness/src/plan/plan.ts";
import { parseSpec } from "../../packages/harness/src/plan/spec.ts";
import { Registry } from "../../packages/harness/src/plugins/registry.ts";
import { startRun } from "../../packages/harness/src/run/start.ts";
import type { Run, RunResult } from "../../packages/harness/src/run/types.ts";
import { Workspace } from "../../packages/harness/src/workspace.ts";
import * as builtins from "../../plugins/index.ts";

export interface RunOptions {
  /** A SPEC, such as `permuted-mnist:tasks=2`. */
  readonly stream: string;
  readonly method: string;
  readonly model?: string;
  readonly metrics?: readonly string[];
  readonly seed?: number;
  readonly heldOut?: Scoring["heldOut"];
  readonly testSamples?: number;
  readonly evalEvery?: number;
  readonly window?: number;
  /** Default: wasm, which needs no compiler and so starts fastest. */
  readonly backend?: Backend | "auto";
  /** Beside the built-in ones. */
  readonly plugins?: readonly Definition[];
}

const data = new Workspace(new Registry());

export function testWorkspace(plugins: readonly Definition[] = []): Workspace {
  const definitions = [...Object.values(builtins), ...plugins] as Definition[];
  const workspace = new Workspace(new Registry(definitions.map((definition) => ({ definition }))));
  return Object.assign(workspace, { datasets: (ids: readonly string[]) => data.datasets(ids) });
}

/** The run's id, spec and info. Throws as the command would on bad input. */
export async function planOnce(options: RunOptions): Promise<PlannedRun> {
  const { stream, method, model, metrics, seed = 0, heldOut, testSamples, evalEvery, window, plugins } = options;
  const suite = {
    streams: [parseSpec(stream)],
    methods: [parseSpec(method)],
    model: model === undefined ? undefined : parseSpec(model),
    metrics: metrics?.map(parseSpec),
    seeds: [seed],
    heldOut,
    testSamples,
    evalEvery,
    window,
  };
  const [run] = await planRuns(suite, testWorkspace(plugins));
  return run;
}

/** A run before its first step. Dispose of it afterwards. */
export async function startOnce(options: RunOptions): Promise<Run> {
  const { spec } = await planOnce(options);
  const { backend } = chooseBackend(options.backend ?? "wasm", cacheFolder());
  const datasets = await data.datasets(Object.keys(spec.data));
  return startRun({ spec, lookup: testWorkspace(options.plugins).registry.lookup, datasets, backend });
}

/** Takes a run to its end and disposes of it. */
export function finish(run: Run): RunResult {
  try {
    while (!run.done) run.advance(10_000);
    return run.result();
  } finally {
    run.dispose();
  }
}

export async function runOnce(options: RunOptions): Promise<RunResult> {
  return finish(await startOnce(options));
}
