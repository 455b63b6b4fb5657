import type { MetricInfo, SearchRecord, SearchTrial } from "@perennial/store";
import { searchProblem } from "../contest/audit.ts";
import type { Score } from "../contest/search.ts";
import { Trials } from "../contest/trials.ts";
import { inLanes } from "../execute/lanes.ts";
import type { Pool } from "../execute/pool.ts";
import type { Observer } from "../execute/session.ts";
import { obstacleTo } from "../plan/obstacle.ts";
import type { PlannedRun } from "../plan/plan.ts";
import type { Workspace } from "../workspace.ts";
import { firstDifference } from "./difference.ts";
import { planningProblem } from "./planning.ts";
import { excess, headlineOf, mean } from "./tolerance.ts";
import { sampleOf, type Verdict, withinTolerance } from "./verify.ts";

export interface SearchOptions {
  readonly workspace: Workspace;
  readonly pool: Pool;
  /** Run only so many settings again, out of those of all the searches. Default: all. */
  readonly sample?: { readonly count: number; readonly seed: number };
  /** Is told the runs that will be made, and then follows them. */
  watch(runs: readonly PlannedRun[]): Pick<Observer, "progress"> & { ended(id: string): void; close(): void };
  readonly signal?: AbortSignal;
}

export interface SearchVerdict extends Verdict {
  readonly search: SearchRecord;
  /** How many of its settings were run again. */
  readonly repeated: number;
}

/** Replays every search on its recorded scores, and runs settings again to see whether those are true. */
export async function verifySearches(
  searches: readonly SearchRecord[],
  options: SearchOptions,
): Promise<SearchVerdict[]> {
  const { workspace, sample } = options;
  const verdicts = new Map<SearchRecord, Verdict>();
  for (const search of searches) {
    const obstacle = await obstacleTo(search.spec, workspace);
    const problem =
      obstacle ?? searchProblem(search, workspace.registry) ?? (await planningProblem(search.spec, workspace));
    if (problem) verdicts.set(search, { status: obstacle ? "not-verified" : "mismatch", reasons: [problem] });
  }
  const all = searches
    .filter((search) => !verdicts.has(search))
    .flatMap((search) => {
      const trials = new Trials(search.spec, workspace.registry);
      return search.trials.map((trial, index) => ({ search, trials, trial, index }));
    });
  const chosen = (sample ? sampleOf(all, sample.count, sample.seed) : all).map((one) => ({
    ...one,
    runs: one.trial.scores.map((_, at) =>
      one.trials.run({ params: one.trial.params, seed: one.search.spec.seeds[at] }),
    ),
  }));
  const scores = await scoresOf(
    chosen.flatMap(({ runs, trials }) => runs.map((run) => ({ run, trials }))),
    options,
  );
  for (const { search, trial, index, runs } of chosen) {
    if (verdicts.get(search)?.status === "mismatch") continue;
    const found = runs.flatMap(({ id }) => scores.get(id) ?? []);
    if (found.length < runs.length) {
      verdicts.set(search, { status: "not-verified", reasons: ["one of its runs could not be finished here"] });
      continue;
    }
    const again = { ...trial, scores: found.map(({ score }) => score), over: found.find(({ over }) => over)?.over };
    const difference = firstDifference(trial, again, `trials[${index}]`);
    if (!difference) continue;
    const { info } = runs[0];
    const status = info.sameBits ? "mismatch" : tolerantStatus(trial, again, search, headlineOf(info));
    if (status !== "verified") verdicts.set(search, { status, reasons: [difference] });
    else if (!verdicts.has(search)) verdicts.set(search, withinTolerance());
  }
  return searches.map((search) => ({
    search,
    repeated: chosen.filter((one) => one.search === search).length,
    ...(verdicts.get(search) ?? { status: "verified", reasons: [] }),
  }));
}

/**
 * A step size close to divergence gives scores that no tolerance holds. So a setting that is far behind the winner,
 * both as it is stored and as it comes out, is no evidence against the search, nor for it.
 */
function tolerantStatus(
  stored: SearchTrial,
  found: SearchTrial,
  { trials, best }: SearchRecord,
  { unit, better }: MetricInfo,
): Verdict["status"] {
  if (stored.over !== found.over) return "mismatch";
  const isClose = stored.scores.every((score, at) => {
    const again = found.scores[at];
    return score === null || again === null ? score === again : Math.abs(excess(score, again, unit)) <= 1;
  });
  if (isClose) return "verified";
  const average = ({ scores }: SearchTrial): number => mean(scores.map((score) => score ?? Number.NaN));
  const contends = (trial: SearchTrial): boolean =>
    (better === "lower" ? -1 : 1) * excess(average(trial), average(trials[best]), unit) >= -1;
  return stored === trials[best] || contends(stored) || contends(found) ? "mismatch" : "not-verified";
}

async function scoresOf(
  work: readonly { run: PlannedRun; trials: Trials }[],
  { pool, watch, signal }: SearchOptions,
): Promise<Map<string, Score | undefined>> {
  const scores = new Map<string, Score | undefined>();
  const watcher = watch(work.map(({ run }) => run));
  await inLanes(work, pool, signal, async ({ run, trials }) => {
    const ending = await pool.perform(run, { progress: (fraction) => watcher.progress(run, fraction) });
    if (ending.state === "finished") scores.set(run.id, trials.score(ending.result.outcome));
    if (ending.state === "failed") scores.set(run.id, trials.score({ status: "failed", error: ending.error }));
    watcher.ended(run.id);
  }).finally(() => watcher.close());
  return scores;
}
