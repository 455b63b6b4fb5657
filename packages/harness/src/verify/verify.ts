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
import { bySetting } from "../execute/preflight.ts";
import type { Observer } from "../execute/session.ts";
import { infoOf } from "../plan/info.ts";
import { obstacleTo } from "../plan/obstacle.ts";
import type { RunResult } from "../run/types.ts";
import type { Workspace } from "../workspace.ts";
import { misdescription } from "./description.ts";
import { firstDifference } from "./difference.ts";
import { planningProblem } from "./planning.ts";
import { curveExcesses, excess, headlineOf, mean, resultExcesses } from "./tolerance.ts";

export interface Verdict {
  readonly status: "verified" | "mismatch" | "not-verified";
  readonly reasons: readonly string[];
  /** Set where it is verified although it differs. */
  readonly withinTolerance?: true;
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
export async function verifyRuns(runs: readonly RunSummary[], options: VerifyOptions): Promise<void> {
  const winners = new Set(options.source.searches().map(outcomeKey));
  const tolerated = new Map<RunSummary, Judgement>();
  await inLanes(runs, options.pool, options.signal, async (run) => {
    const isBaseless = run.info.tuning === CONTEST_TUNING && !winners.has(outcomeKey(run));
    const judgement = isBaseless ? BASELESS : await judge(options.source.record(run.id) as RunRecord, options);
    if (judgement.excess === undefined) options.judged(run, judgement);
    else tolerated.set(run, judgement);
  });
  // Chaos has no direction, so it averages out over a row's seeds. Scores that were all raised a little do not.
  for (const row of bySetting([...tolerated.keys()])) {
    const judgements = row.map((run) => tolerated.get(run) as Judgement);
    const leans = Math.abs(mean(judgements.map(({ excess = 0 }) => excess))) > 1 / Math.sqrt(row.length);
    const reason = `its ${row[0].info.headline} is within the tolerance, but the mean over ${row.length} seeds is not`;
    for (const [at, { excess, ...verdict }] of judgements.entries()) {
      options.judged(row[at], leans ? { status: "mismatch", reasons: [reason] } : verdict);
    }
  }
}

/** `excess` is that of the ranking metric, in a run that was verified within the tolerance. */
type Judgement = Verdict & { readonly excess?: number };

const BASELESS: Judgement = {
  status: "mismatch",
  reasons: ["it claims a contest's tuning, but no search that comes with it chose these parameters"],
};

const notVerified = (reason: string): Verdict => ({ status: "not-verified", reasons: [reason] });

async function judge(stored: RunRecord, options: VerifyOptions): Promise<Judgement> {
  const { id, spec } = stored;
  if (id !== runId(spec))
    return { status: "mismatch", reasons: ["its settings do not match its id, so they were altered"] };
  if (stored.outcome.status === "failed") return notVerified("it failed, so it holds no result");
  const obstacle = await obstacleTo(spec, options.workspace);
  if (obstacle) return notVerified(obstacle);
  const { registry } = options.workspace;
  const unplanned = await planningProblem(spec, options.workspace);
  if (unplanned) return { status: "mismatch", reasons: [unplanned] };
  const found = await repeat(stored, options);
  if ("status" in found) return found;
  const info = infoOf(spec, registry);
  const start = stored.windows.slice(0, options.windows);
  const isWhole = "outcome" in found;
  let differences = isWhole
    ? resultDifferences(stored, found)
    : [firstDifference(start, found.windows, "windows") ?? []].flat();
  const isTolerant = !info.sameBits && differences.length > 0;
  if (isTolerant)
    differences = isWhole ? resultExcesses(stored, found, info) : curveExcesses(start, found.windows, info);
  const reasons = [...differences, misdescription(stored, registry) ?? []].flat();
  if (reasons.length > 0) return { status: "mismatch", reasons };
  if (!isTolerant) return { status: "verified", reasons };
  const [ours, theirs] = [stored.outcome, isWhole ? found.outcome : undefined].map((outcome) =>
    outcome?.status === "completed" ? outcome.metrics[info.headline] : undefined,
  );
  if (ours === undefined || theirs === undefined) return withinTolerance();
  const scores = `${info.headline} is stored as ${ours.toPrecision(4)}, and comes out as ${theirs.toPrecision(4)}`;
  return { ...withinTolerance(scores), excess: excess(ours, theirs, headlineOf(info).unit) };
}

export function withinTolerance(detail?: string): Verdict {
  const reason = `within tolerance, as it does not promise the same bits${detail ? `: ${detail}` : ""}`;
  return { status: "verified", reasons: [reason], withinTolerance: true };
}

/** The whole result or its first windows, unless the run cannot be repeated. */
async function repeat(
  stored: RunRecord,
  { pool, windows, progress }: VerifyOptions,
): Promise<RunResult | Pick<RunResult, "windows"> | Verdict> {
  const watcher = { progress: (fraction: number): void => progress(stored, fraction) };
  const ending = await pool.perform(stored, watcher, windows === undefined ? undefined : { windows });
  switch (ending.state) {
    case "stopped":
      return notVerified("the command was interrupted");
    case "failed":
      return notVerified(`it fails here: ${ending.error}`);
    case "tried":
      return ending.trial;
    case "finished":
      return ending.result;
  }
}

/** The first difference in each part of the result. */
function resultDifferences(stored: RunResult, found: RunResult): string[] {
  const cells = ({ matrix }: RunResult): object =>
    Object.fromEntries(matrix.map(({ afterTask, testedTask, score }) => [`R[${afterTask}][${testedTask}]`, score]));
  return [
    firstDifference(timeless(stored.outcome), timeless(found.outcome), "outcome"),
    firstDifference(stored.windows, found.windows, "windows"),
    firstDifference(cells(stored), cells(found), "matrix"),
  ].filter((difference) => difference !== undefined);
}

const timeless = (outcome: Outcome): object =>
  outcome.status === "failed" ? outcome : { ...outcome, cost: { ...outcome.cost, seconds: 0 } };
