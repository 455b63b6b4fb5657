// What `run` and `enter` share in carrying out a contest.
import { type Candidate, type Forecast, type PlannedRun, runsOf, settle, type Workspace } from "@perennial/harness";
import type { Execution } from "./execution.ts";
import { counted, duration, notify } from "./terminal.ts";

const QUIET_MILLISECONDS = 5000;

/** As in "120 runs to tune and 50 to evaluate: about 4 min with --jobs 2." */
export function workInWords(forecasts: readonly Forecast[], jobs: number): string {
  const sum = (part: (forecast: Forecast) => number): number => forecasts.reduce((total, one) => total + part(one), 0);
  const [search, evaluation] = [sum(({ searchRuns }) => searchRuns), sum(({ evaluationRuns }) => evaluationRuns)];
  const work = search > 0 ? `${counted(search, "run")} to tune and ${evaluation}` : counted(evaluation, "run");
  const seconds = sum((forecast) => forecast.seconds ?? Number.NaN) / jobs;
  return `${work} to evaluate${seconds > 0 ? `: about ${duration(seconds)} with --jobs ${jobs}` : ""}.`;
}

/** Makes the searches that are missing, and returns the runs of their winners. Undefined if it was interrupted. */
export function tuneAll(
  candidates: readonly Candidate[],
  workspace: Workspace,
  execution: Execution,
  signal: AbortSignal,
): Promise<PlannedRun[] | undefined> {
  const open = candidates.filter(({ known }) => !known);
  const total = open.reduce((count, { spec }) => count + runsOf(spec), 0);
  const evaluations = candidates.reduce((count, { entry }) => count + entry.heat.group.seeds.length, 0);
  const startedAt = performance.now();
  const count = { done: 0, made: 0 };
  let toldAt = startedAt;
  return settle(candidates, workspace, {
    async complete(runs) {
      const { results, reused } = await execution.complete(runs, signal);
      count.done += runs.length;
      count.made += runs.length - reused;
      if (performance.now() - toldAt > QUIET_MILLISECONDS && count.made > 0 && !signal.aborted) {
        toldAt = performance.now();
        const left = ((toldAt - startedAt) / 1000 / count.made) * (total - count.done + evaluations);
        notify(`Tuning: ${count.done} of ${total} runs. With the evaluation, about ${duration(left)} left.`);
      }
      return results;
    },
    saveSearch: (search) => execution.ledger.saveSearch(search),
    abandoned(message) {
      notify(message);
      process.exitCode ??= 1;
    },
  });
}
