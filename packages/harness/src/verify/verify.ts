import { createRandom } from "@perennial/core";
import {
  CONTEST_TUNING,
  type Outcome,
  outcomeKey,
  type RunRecord,
  type RunSource,
  type RunSummary,
  runId,
} from "@perennial/store";
import { inLanes } from "../execute/lanes.ts";
import type { Pool } from "../execute/pool.ts";
import type { Observer } from "../execute/session.ts";
import { infoOf } from "../plan/info.ts";
import { obstacleTo } from "../plan/obstacle.ts";
import type { Workspace } from "../workspace.ts";
import { misdescription } from "./description.ts";
import { firstDifference } from "./difference.ts";
import { planningProblem } from "./planning.ts";

export interface Verdict {
  readonly status: "verified" | "mismatch" | "not-verified";
  readonly reasons: readonly string[];
}

export interface VerifyOptions {
  readonly source: RunSource;
  readonly workspace: Workspace;
  readonly pool: Pool;
  /** Compare only so many windows from the start. */
  readonly windows?: number;
  readonly progress: Observer["progress"];
  readonly judged: (run: RunSummary, verdict: Verdict) => void;
  readonly signal?: AbortSignal;
}

/** `count` of `runs`, in their order. */
export function sampleOf<Run>(runs: readonly Run[], count: number, seed: number): Run[] {
  const chosen = new Set(createRandom(["verify", seed]).permutation(runs.length).subarray(0, count));
  return runs.filter((_, index) => chosen.has(index));
}

/** Carries out stored runs again and compares. Only plugins that the workspace holds already are used. */
export function verifyRuns(runs: readonly RunSummary[], options: VerifyOptions): Promise<void> {
  const winners = new Set(options.source.searches().map(outcomeKey));
  return inLanes(runs, options.pool, options.signal, async (run) => {
    const isBaseless = run.info.tuning === CONTEST_TUNING && !winners.has(outcomeKey(run));
    options.judged(run, isBaseless ? BASELESS : await judge(options.source.record(run.id) as RunRecord, options));
  });
}

const BASELESS: Verdict = {
  status: "mismatch",
  reasons: ["it claims a contest's tuning, but no search that comes with it chose these parameters"],
};

const notVerified = (reason: string): Verdict => ({ status: "not-verified", reasons: [reason] });

async function judge(stored: RunRecord, options: VerifyOptions): Promise<Verdict> {
  const { id, spec } = stored;
  if (id !== runId(spec))
    return { status: "mismatch", reasons: ["its settings do not match its id, so they were altered"] };
  if (stored.outcome.status === "failed") return notVerified("it failed, so it holds no result");
  const obstacle = await obstacleTo(spec, options.workspace);
  if (obstacle) return notVerified(obstacle);
  const { registry } = options.workspace;
  const unplanned = await planningProblem(spec, options.workspace);
  if (unplanned) return { status: "mismatch", reasons: [unplanned] };
  const differences = await repeat(stored, options);
  if (!Array.isArray(differences)) return differences;
  if (!infoOf(spec, registry).sameBits && differences.length > 0) {
    return notVerified(`one of its plugins does not promise the same bits, and ${differences[0]}`);
  }
  const reasons = [...differences, misdescription(stored, registry) ?? []].flat();
  return { status: reasons.length > 0 ? "mismatch" : "verified", reasons };
}

/** The first difference in each part of the result, unless the run cannot be repeated. */
async function repeat(stored: RunRecord, { pool, windows, progress }: VerifyOptions): Promise<string[] | Verdict> {
  const watcher = { progress: (fraction: number): void => progress(stored, fraction) };
  const ending = await pool.perform(stored, watcher, windows === undefined ? undefined : { windows });
  switch (ending.state) {
    case "stopped":
      return notVerified("the command was interrupted");
    case "failed":
      return notVerified(`it fails here: ${ending.error}`);
    case "tried":
      return [firstDifference(stored.windows.slice(0, windows), ending.trial.windows, "windows") ?? []].flat();
    case "finished": {
      const { result } = ending;
      const cells = ({ matrix }: typeof result): object =>
        Object.fromEntries(matrix.map(({ afterTask, testedTask, score }) => [`R[${afterTask}][${testedTask}]`, score]));
      return [
        firstDifference(timeless(stored.outcome), timeless(result.outcome), "outcome"),
        firstDifference(stored.windows, result.windows, "windows"),
        firstDifference(cells(stored), cells(result), "matrix"),
      ].filter((difference) => difference !== undefined);
    }
  }
}

const timeless = (outcome: Outcome): object =>
  outcome.status === "failed" ? outcome : { ...outcome, cost: { ...outcome.cost, seconds: 0 } };
