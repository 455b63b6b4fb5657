import type { Cost, Json, MetricInfo, RunInfo, RunSpec, RunSummary } from "@perennial/store";
import type { Division } from "./divisions.ts";
import type { Aggregate } from "./stats/bootstrap.ts";
import type { Comparison, Estimate, Scores } from "./stats/estimate.ts";
import type { RankRange } from "./stats/ranks.ts";

/** A run that is described, whether or not it has been made. */
export type Setting = { readonly spec: RunSpec; readonly info: RunInfo };

/** How a row came into a contest. */
export type Entrant = {
  /** The SPEC that was entered, such as `er:memory=500`. It is the same on every stream. */
  readonly name: string;
  /** A floor or a ceiling is shown beside every division, and is not ranked. */
  readonly role?: "plain" | "floor" | "ceiling";
  /** What the search chose. */
  readonly chosen: { readonly [parameter: string]: Json };
  /** How many settings it tried. */
  readonly tried: number;
  /** Parameters whose best value still lay at an end of those tried when the budget ran out. */
  readonly atEdge: readonly string[];
  /** The cap that the row breaks, in words, such as "500 stored samples". It is then not ranked. */
  readonly over?: string;
  /** It may well keep the cap that `over` names, but that cost could not be measured. */
  readonly unmeasured?: boolean;
};

/** The seeds of a table by what became of them in one row. `unscored` runs completed without the ranking metric. */
export type SeedReport = Readonly<
  Record<"completed" | "diverged" | "failed" | "unscored" | "missing", readonly number[]>
>;

/** Runs that differ in nothing but their seed. */
export type Row = Setting & {
  /** What tells this row from others of its table with the same label, or "". */
  readonly variant: string;
  readonly runs: readonly RunSummary[];
  readonly seeds: SeedReport;
  /** The ranking metric for each seed of the table. */
  readonly scores: Scores;
  readonly metrics: ReadonlyMap<string, Estimate>;
  /** The mean over completed runs. A part is null if one of them could not measure it. */
  readonly cost: Readonly<Record<keyof Cost, number | null>> | null;
  /** The network that the method brought in place of the model, if it did. */
  readonly module?: string;
  /** Null outside a contest, and for a row that was not tuned under its rules. */
  readonly entrant: Entrant | null;
  /** Null outside a contest, and for a floor or a ceiling. */
  readonly division: Division | null;
  /** Within its division. Null if the row has no runs yet, or does not compete. */
  readonly rank: RankRange | null;
  /** This row minus the table's reference row. */
  readonly difference: Comparison | null;
};

/** One table: the rows that met the same stream and data and were scored in the same way, by division, best first. */
export type Board = Setting & {
  /** What tells this table from others whose stream has the same label, or "". */
  readonly variant: string;
  readonly headline: MetricInfo;
  /** Every metric that some row has, the headline first and diagnostics last. */
  readonly metrics: readonly MetricInfo[];
  readonly seeds: readonly number[];
  /** Runs on seeds that too few rows have, which are left out unasked. */
  readonly ignored: readonly RunSummary[];
  readonly rows: readonly Row[];
  readonly reference: Row;
  readonly contest: { readonly suite: string; readonly rules: string } | null;
};

export type OverallRow = {
  readonly info: RunInfo;
  readonly name: string;
  /** Its row in each table, where it has one. */
  readonly rows: readonly Row[];
  /** The tables in which it has no runs. With any, it has no aggregates and is no rival to the others. */
  readonly notRun: readonly Board[];
  /** Runs without a score, on the streams that it met. */
  readonly lostRuns: number;
  readonly meanRank: Aggregate;
  readonly interquartileMean: Aggregate;
  /** The probability of improvement over the reference. */
  readonly improvement: Aggregate | null;
};

/** Methods across all the tables that are ranked by one measure. */
export type Overall = {
  readonly headline: MetricInfo;
  /** Scores that are not fractions have no common scale, so each becomes its percentile among its stream's runs. */
  readonly scale: "score" | "percentile";
  readonly division: Division | null;
  readonly boards: readonly Board[];
  readonly rows: readonly OverallRow[];
  readonly reference: OverallRow;
};

export type Leaderboard = { readonly boards: readonly Board[]; readonly overall: readonly Overall[] };

export function withVariant(label: string, variant: string): string {
  return variant ? `${label} [${variant}]` : label;
}

/** What was entered in a contest, or else what was run. */
export function labelOf({ info, entrant }: Pick<Row, "info" | "entrant">): string {
  return entrant?.name ?? info.method.label;
}

export function settingName(row: Row): string {
  return withVariant(labelOf(row), row.variant);
}

/** Unique within its table. */
export function rowName(row: Row): string {
  return settingName(row) + (markOf(row) === "untuned" ? " (untuned)" : "");
}

/** What sets a row of a contest apart from an ordinary entrant. Any mark but `plain` takes it out of the ranking. */
export function markOf({ entrant, division, runs }: Row): Entrant["role"] | "untuned" | "over cap" | "unmeasured" {
  if (entrant === null) return division !== null && runs.length > 0 ? "untuned" : undefined;
  if (division === null || entrant.over === undefined) return entrant.role;
  return entrant.unmeasured ? "unmeasured" : "over cap";
}

/** Why a cap keeps a row from being ranked, if one does, as in "exceeds the cap of 500 stored samples". */
export function capProblem({ entrant, division }: Row): string | undefined {
  if (division === null || entrant?.over === undefined) return undefined;
  return `${entrant.unmeasured ? "could not be measured against" : "exceeds"} the cap of ${entrant.over}`;
}

/** What the row learned with. */
export function modelOf({ info, module }: Pick<Row, "info" | "module">): string | undefined {
  return module === undefined ? info.model?.label : `own: ${module}`;
}

export function boardName({ info, variant }: Board): string {
  return withVariant(info.stream.label, variant);
}

/** Scores turned so that higher is better. */
export function oriented(scores: Scores, { better }: MetricInfo): Scores {
  return better === "lower" ? scores.map((score) => -score) : scores;
}
