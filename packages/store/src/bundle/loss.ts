import { resultDifference } from "../difference.ts";
import { StoreError } from "../errors.ts";
import { canonicalJson } from "../identity.ts";
import type { RunRecord } from "../records.ts";
import type { RunSource } from "../source.ts";
import { readBundles } from "./read.ts";

/** Where runs and searches live on. "all" is for a writer that has taken in what the old file held. */
export type Held = readonly Pick<RunSource, "record" | "searches">[] | "all";

/** What would be gone with the bundle at `path`, in words, if anything. */
export function lostWith(path: string, held: Held = []): string | undefined {
  if (held === "all") return undefined;
  let old: RunSource;
  try {
    old = readBundles([path]);
  } catch (error) {
    if (error instanceof StoreError) return "lines that cannot be read";
    throw error;
  }
  const runs = old.summaries().filter(({ id }) => {
    const run = old.record(id) as RunRecord;
    return !held.some((source) => standsFor(source.record(id), run));
  });
  const known = new Set(held.flatMap((source) => source.searches().map((search) => canonicalJson(search))));
  const searches = old.searches().filter((search) => !known.has(canonicalJson(search)));
  const parts = [...counted(runs.length, "run", "runs"), ...counted(searches.length, "search", "searches")];
  return parts.length > 0 ? `${parts.join(" and ")} found nowhere else` : undefined;
}

function standsFor(other: RunRecord | undefined, run: RunRecord): boolean {
  return other !== undefined && (run.outcome.status === "failed" || resultDifference(run, other) === undefined);
}

function counted(count: number, one: string, many: string): string[] {
  return count === 0 ? [] : [`${count} ${count === 1 ? one : many}`];
}
