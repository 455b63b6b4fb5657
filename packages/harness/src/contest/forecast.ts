import type { Pool } from "../execute/pool.ts";
import { foresee } from "../execute/preflight.ts";
import type { PlannedRun } from "../plan/plan.ts";
import type { Workspace } from "../workspace.ts";
import type { Candidate } from "./conduct.ts";
import { evaluationOf } from "./entries.ts";
import { runsOf } from "./search.ts";
import { brokenCap, capInWords, Trials, unmeasuredCap } from "./trials.ts";

/** The work that an entry still needs, judged by the first steps of a typical setting. */
export interface Forecast {
  readonly candidate: Candidate;
  readonly searchRuns: number;
  readonly evaluationRuns: number;
  /** On one core. Undefined where those steps fail. */
  readonly seconds?: number;
  /** A cap that it breaks before it has learned anything, in words. */
  readonly over?: string;
  /** A cap against which it cannot be measured, in words. */
  readonly unmeasured?: string;
}

/** `pending` picks the runs that have no result yet. */
export async function forecast(
  candidates: readonly Candidate[],
  workspace: Workspace,
  pool: Pool,
  pending: (runs: readonly PlannedRun[]) => readonly PlannedRun[],
): Promise<Forecast[]> {
  const plans = [];
  for (const candidate of candidates) {
    const { entry, spec, known } = candidate;
    const trials = new Trials(spec, workspace.registry);
    const search = known ? [] : [trials.run({ params: trials.typical, seed: spec.seeds[0] })];
    const evaluation = await evaluationOf(entry, known?.winner ?? trials.method(trials.typical), workspace);
    plans.push({ candidate, search, evaluation: known ? pending(evaluation) : evaluation });
  }
  const typical = plans.flatMap(({ search, evaluation }) => [...search, ...evaluation.slice(0, 1)]);
  // Only the second look is warm, as all but the first of an entry's many runs will be.
  await foresee(typical, pool);
  const seen = await foresee(typical, pool);
  return plans.map(({ candidate, search, evaluation }) => {
    const { spec } = candidate;
    const searchRuns = search.length * runsOf(spec);
    const each = ([run]: readonly PlannedRun[]): number =>
      run ? (seen.get(run.id)?.estimatedSeconds ?? Number.NaN) : 0;
    const seconds = searchRuns * each(search) + evaluation.length * each(evaluation);
    const room = seen.get(search.at(0)?.id ?? "") ?? {};
    const cap = brokenCap(spec.caps, room);
    const unseen = unmeasuredCap(spec.caps, seen.get([...search, ...evaluation].at(0)?.id ?? "") ?? {});
    return {
      candidate,
      searchRuns,
      evaluationRuns: evaluation.length,
      seconds: Number.isNaN(seconds) ? undefined : seconds,
      over: cap && capInWords(cap, spec.caps[cap] ?? 0),
      unmeasured: unseen && capInWords(unseen, spec.caps[unseen] ?? 0),
    };
  });
}
