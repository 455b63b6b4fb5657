import {
  type Claim,
  GrowingBundle,
  type OutputOptions,
  openStore,
  type RunRecord,
  type RunSummary,
  type SearchRecord,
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

/** It needs no locks from the operating system, so it is safe on a network file system. It shares results, not work. */
export function bundleLedger(path: string, options?: OutputOptions): Ledger {
  const bundle = new GrowingBundle(path, options);
  const { records, searches } = bundle;
  // This reads the earlier runs, and finds a full disk before the first run and not after it.
  bundle.write();
  return {
    summaries: (ids) => ids.flatMap((id) => records.get(id) ?? []),
    claim: () => "granted",
    renew() {},
    save(record) {
      records.set(record.id, record);
      bundle.write();
    },
    searches: () => [...searches.values()],
    saveSearch(search) {
      searches.set(search.id, search);
      bundle.write();
    },
    close() {},
  };
}
