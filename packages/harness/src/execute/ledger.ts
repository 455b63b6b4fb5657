import {
  type Claim,
  holdsData,
  openStore,
  type RunRecord,
  type RunSource,
  type RunSummary,
  readBundles,
  type SearchRecord,
  writeBundle,
} from "@perennial/store";

/** Where a command keeps its results, and learns which runs it need not do. */
export interface Ledger {
  /** Those of `ids` that have a result, failed ones included. */
  summaries(ids: readonly string[]): RunSummary[];
  claim(id: string): Claim;
  /** Keeps this command's claims from expiring. */
  renew(): void;
  /** Also gives up the claim. */
  save(record: RunRecord): void;
  searches(): SearchRecord[];
  saveSearch(search: SearchRecord): void;
  close(): void;
}

export function storeLedger(path: string): Ledger {
  const store = openStore(path);
  return {
    summaries: (ids) => store.summaries(ids),
    claim: (id) => store.claims.take(id),
    renew: () => store.claims.renew(),
    save: (record) =>
      store.transaction(() => {
        store.save(record);
        store.claims.release(record.id);
      }),
    searches: () => store.searches(),
    saveSearch: (search) => store.saveSearch(search),
    close() {
      try {
        store.claims.releaseAll();
      } catch {
        // They expire with this process, and the error that matters is the one that ended the command.
      }
      store.close();
    },
  };
}

/** For one command alone. It needs no locks, so it is safe on a network file system. */
export function bundleLedger(path: string): Ledger {
  const earlier = readBundles(holdsData(path) ? [path] : []);
  const records = new Map(earlier.summaries().map(({ id }) => [id, earlier.record(id) as RunRecord]));
  const searches = new Map(earlier.searches().map((search) => [search.id, search]));
  const details: Pick<RunSource, "windows" | "matrix"> = {
    windows: (id) => records.get(id)?.windows ?? [],
    matrix: (id) => records.get(id)?.matrix ?? [],
  };
  const write = (): void => writeBundle(path, [...records.values()], details, [...searches.values()]);
  // A folder that cannot be written should be found before the first run, not after it.
  write();
  return {
    summaries: (ids) => ids.flatMap((id) => records.get(id) ?? []),
    claim: () => "granted",
    renew() {},
    save(record) {
      records.set(record.id, record);
      write();
    },
    searches: () => [...searches.values()],
    saveSearch(search) {
      searches.set(search.id, search);
      write();
    },
    close() {},
  };
}
