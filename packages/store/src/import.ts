import { descriptionDifference } from "./description.ts";
import { resultDifference } from "./difference.ts";
import { StoreError } from "./errors.ts";
import { canonicalJson } from "./identity.ts";
import type { RunSource } from "./source.ts";
import type { Store } from "./store.ts";

/** Copies every run and search of `source` into the store, or none if any contradicts a finished run that is there. */
export function importRuns(store: Store, source: RunSource): { added: number; known: number } {
  const runs = source.summaries();
  return store.transaction(() => {
    let added = 0;
    for (const summary of runs) {
      const run = { ...summary, windows: source.windows(summary.id), matrix: source.matrix(summary.id) };
      const stored = store.record(run.id);
      if (stored && run.outcome.status === "failed") continue;
      if (store.save(run)) added++;
      else if (stored)
        refuseConflict(run.id, resultDifference(stored, run) ?? descriptionDifference(stored, run), store.path);
    }
    const known = new Map(store.searches().map((search) => [search.id, canonicalJson(search)]));
    for (const search of source.searches()) {
      if ((known.get(search.id) ?? canonicalJson(search)) !== canonicalJson(search))
        refuseSearch(search.id, store.path);
      store.saveSearch(search);
    }
    return { added, known: runs.length - added };
  });
}

function refuseSearch(id: string, path: string): never {
  throw new StoreError(
    `Search ${id} conflicts with the one in ${path}. Nothing was imported. Find the right one with "perennial verify".`,
  );
}

function refuseConflict(id: string, difference: string | undefined, path: string): void {
  if (difference === undefined) return;
  throw new StoreError(
    `Run ${id} conflicts with the result in ${path}: they differ in their ${difference}. Nothing was imported. ` +
      `Check the bundle with "perennial verify", or drop the stored run with "perennial runs delete ${id}".`,
  );
}
