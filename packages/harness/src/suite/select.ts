import { canonicalJson, type PluginRecord, type RunSummary, type SearchRecord } from "@perennial/store";
import { ContestView } from "../contest/view.ts";
import { expectedRuns, withTuningOf } from "../plan/expected.ts";
import { outlineSuite } from "../plan/outline.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { isContest, type Suite } from "../plan/suite.ts";
import type { Registry } from "../plugins/registry.ts";

export interface Results {
  readonly runs: readonly RunSummary[];
  readonly searches: readonly SearchRecord[];
}

export interface SuiteResults {
  readonly runs: readonly RunSummary[];
  /** What the suite asks for, made or not. */
  readonly planned: readonly Omit<PlannedRun, "id">[];
  readonly contest?: ContestView;
}

/**
 * Every run on a suite's streams, whatever its method. It needs no data set, so it works on published bundles too.
 * `name` is how the user named the suite.
 */
export function resultsOf(name: string, suite: Suite, results: Results, registry: Registry): SuiteResults {
  const contest = isContest(suite) ? new ContestView(name, suite, results, registry) : undefined;
  const planned = expectedRuns(contest?.outlines ?? outlineSuite(suite, registry), registry, results.runs);
  // Runs of another version of a stream stay in view, in a table of their own.
  const key = ({ id, params }: PluginRecord): string => canonicalJson([id, params]);
  const streams = new Set(planned.map(({ spec }) => key(spec.stream)));
  const runs = results.runs.filter(({ spec }) => streams.has(key(spec.stream)));
  return { runs: withTuningOf(planned, runs), planned, contest };
}
