import type { RunSummary } from "@perennial/store";
import type { Executor } from "../execute/executor.ts";
import { inLanes } from "../execute/lanes.ts";
import type { Pool } from "../execute/pool.ts";
import { nameOf, type Observer } from "../execute/session.ts";
import type { PlannedRun } from "../plan/plan.ts";
import type { Trained } from "../run/types.ts";
import type { WeightsFolder } from "./folder.ts";

/** What became of a run's weights. `unrepeatable`: a stored run did not give its stored result again. */
export type Saving =
  | { readonly state: "saved"; readonly files: readonly string[] }
  | { readonly state: "diverged" | "failed" | "no-network" | "unrepeatable" };

/** Gets the final weights of runs into a folder: as they end, or by repeating those that are stored. */
export class WeightSaver {
  /** By run id. A run that was interrupted has no entry. */
  readonly savings = new Map<string, Saving>();
  readonly #said = new Set<string>();

  constructor(
    readonly folder: WeightsFolder,
    private readonly pool: Pool,
    private readonly notice: (message: string) => void,
  ) {}

  /** The pool, which now saves the weights of each run that it completes. */
  get executor(): Executor {
    const { pool } = this;
    return {
      slots: pool.slots,
      execute: (run, listener) =>
        pool.execute(run, { ...listener, trained: (trained, digest) => this.#save(run, digest, trained) }),
      stop: () => pool.stop(),
      close: () => pool.close(),
    };
  }

  /** Settles what it can without running anything, and returns the runs that must be repeated. */
  async missing(runs: readonly PlannedRun[], results: readonly RunSummary[]): Promise<StoredRun[]> {
    const outcomes = new Map(results.map(({ id, outcome }) => [id, outcome]));
    const missing: StoredRun[] = [];
    for (const run of runs) {
      const outcome = outcomes.get(run.id);
      if (!outcome || this.savings.has(run.id)) continue;
      if (outcome.status !== "completed") {
        this.savings.set(run.id, { state: outcome.status });
        continue;
      }
      const files = this.folder.filesOf(run, outcome.digest);
      if (files.length > 0) this.savings.set(run.id, { state: "saved", files });
      else if (await this.#hasNoNetwork(run)) this.savings.set(run.id, { state: "no-network" });
      else missing.push({ run, digest: outcome.digest });
    }
    return missing;
  }

  /** The store is left as it is, whatever comes out. */
  repeat(stored: readonly StoredRun[], observer: Observer, signal?: AbortSignal): Promise<void> {
    return inLanes(stored, this.pool, signal, ({ run, digest }) =>
      this.pool.execute(run, {
        progress: (fraction) => observer.progress(run, fraction),
        notice: (message) => observer.notice(`${nameOf(run)}: ${message}`),
        finished: (record) => {
          const { outcome } = record;
          observer.finished(record);
          if (outcome.status === "failed") this.#refuse(run, "it is stored, but failed when it was repeated.");
          else if (outcome.digest !== digest) this.#refuse(run, mismatch(run, outcome.digest, digest));
        },
        trained: (trained, repeated) => {
          if (repeated === digest) this.#save(run, digest, trained);
        },
      }),
    );
  }

  async #hasNoNetwork(run: PlannedRun): Promise<boolean> {
    if (run.spec.model) return false;
    const ending = await this.pool.perform(run, {}, { seconds: 0 });
    return ending.state === "tried" && ending.trial.networks === 0;
  }

  #refuse(run: PlannedRun, reason: string): void {
    this.savings.set(run.id, { state: "unrepeatable" });
    this.notice(`No weights were saved for ${nameOf(run)}: ${reason}`);
  }

  #save(run: PlannedRun, digest: string, trained: Trained): void {
    const files = this.folder.write(run, digest, trained);
    this.savings.set(run.id, files.length > 0 ? { state: "saved", files } : { state: "no-network" });
    for (const caveat of caveats(run, trained)) {
      if (!this.#said.has(caveat)) this.notice(caveat);
      this.#said.add(caveat);
    }
  }
}

interface StoredRun {
  readonly run: PlannedRun;
  readonly digest: string;
}

function mismatch({ info }: PlannedRun, repeated: string, stored: string): string {
  const cause = info.sameBits
    ? 'If a plugin is yours, "perennial check" may find the cause.'
    : "One of its plugins does not promise the same bits.";
  return (
    `repeating it gave the digest ${repeated}, not the stored ${stored}. ${cause} ` +
    "For a new result with its weights, name another store with --db."
  );
}

function* caveats({ spec }: PlannedRun, { networks, predictsItself }: Trained): Generator<string> {
  const { id } = spec.method;
  if (networks.length > 1) {
    yield `${id} has ${networks.length} networks. Each has a file, numbered in the order in which they were made.`;
  }
  if (predictsItself && spec.track === "supervised") {
    yield `${id} has a predict() of its own, so a saved network alone may not give its predictions.`;
  }
}
