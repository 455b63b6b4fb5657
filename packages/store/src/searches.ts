import { canonicalJson } from "./identity.ts";
import type { Json, PluginRecord, RunSpec, RunSummary } from "./records.ts";

/** What a contest allows a row. A cap that is missing does not hold. */
export type Caps = {
  readonly stateBytes?: number;
  readonly storedSamples?: number;
  readonly gradientsPerSample?: number;
};

/** A parameter that is searched. That of a wrapped method is named as in `base.stepSize`. */
export type Axis =
  | { readonly name: string; readonly values: readonly (number | string | boolean)[] }
  | { readonly name: string; readonly from: number; readonly to: number; readonly scale: "linear" | "log" };

/** Everything that decides the course of a contest's search. Its hash is the search's id. */
export type SearchSpec = Omit<RunSpec, "seed"> & {
  /** The step size first. `method` holds the values of all other parameters. */
  readonly axes: readonly Axis[];
  /** How many settings may be tried. */
  readonly settings: number;
  /** The seeds of the last round. */
  readonly seeds: readonly number[];
  readonly caps: Caps;
};

export type SearchTrial = {
  readonly params: { readonly [name: string]: Json };
  /** The ranking metric on the first seeds of the search, or null where the run diverged or threw. */
  readonly scores: readonly (number | null)[];
  /** The first cap that one of those runs broke. */
  readonly over?: keyof Caps;
};

/** How a row of a contest got its parameters. */
export type SearchRecord = {
  readonly id: string;
  /** The SPEC that was entered, such as `er:memory=500`. */
  readonly name: string;
  readonly winner: PluginRecord;
  /** The place of the winner in `trials`. */
  readonly best: number;
  /** Parameters whose range the budget did not suffice to move past the winner. */
  readonly atEdge: readonly string[];
  /** In the order in which they were tried. */
  readonly trials: readonly SearchTrial[];
  readonly spec: SearchSpec;
};

/** The `tuning` of a run whose parameters a contest's search chose. */
export const CONTEST_TUNING = "contest";

/** Equal for a search and for the runs that evaluate its winner, whichever further metrics they measure. */
export function outcomeKey(of: SearchRecord | Pick<RunSummary, "spec">): string {
  const { numerics, stream, model, data, scoring } = of.spec;
  const method = "winner" in of ? of.winner : of.spec.method;
  const { tuning, ...shared } = scoring;
  return canonicalJson([numerics, stream, model, data, shared, method, "winner" in of || !tuning]);
}

/** Those of `searches` whose winner one of `runs` evaluates. */
export function searchesBehind(runs: readonly RunSummary[], searches: readonly SearchRecord[]): SearchRecord[] {
  if (searches.length === 0) return [];
  const evaluated = new Set(runs.map(outcomeKey));
  return searches.filter((search) => evaluated.has(outcomeKey(search)));
}
