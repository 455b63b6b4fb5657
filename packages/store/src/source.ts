import type { MatrixCell, RunRecord, RunSummary, WindowRow } from "./records.ts";
import type { SearchRecord } from "./searches.ts";

/** What a report reads: a store, or bundles. */
export type RunSource = {
  /** Every run, or those of `ids` that exist. */
  summaries(ids?: readonly string[]): RunSummary[];
  /** A run's curves, in order of window. */
  windows(id: string): readonly WindowRow[];
  /** A run's R matrix, by `afterTask` and then `testedTask`. */
  matrix(id: string): readonly MatrixCell[];
  record(id: string): RunRecord | undefined;
  searches(): SearchRecord[];
};
