import { resolve } from "node:path";
import {
  bundleLedger,
  checkSizes,
  type Executor,
  executeRuns,
  InputError,
  type Ledger,
  loadQueue,
  type PlannedRun,
  Pool,
  pendingRuns,
  storeLedger,
  WeightSaver,
  type WeightsFolder,
  type Workspace,
} from "@perennial/harness";
import {
  holdsData,
  isBundle,
  type OutputOptions,
  openStore,
  type RunSource,
  type RunSummary,
  readBundles,
  type SearchRecord,
} from "@perennial/store";
import { type Command, Option } from "commander";
import { addPoolOptions, type PoolFlags, poolFrom, storeOption } from "./options.ts";
import { Progress } from "./progress.ts";
import { notify } from "./terminal.ts";

export interface ExecutionFlags extends PoolFlags {
  readonly db: string;
  readonly queue?: string;
}

export function addExecutionOptions(command: Command): Command {
  return addPoolOptions(command.addOption(storeOption())).addOption(
    new Option("--queue <url>", 'hand the runs to "perennial worker"s through Redis, as in redis://host:6379')
      // These are each worker's own to set.
      .conflicts(["jobs", "backend", "timeout", "memoryLimit", "checkpointEvery"]),
  );
}

/** Where one command's runs are carried out and kept. */
export class Execution {
  #executor?: Executor;
  #ledger?: Ledger;

  /** Results go to `bundle` if there is one, and else to the store. Checkpoints are kept beside them. */
  constructor(
    private readonly flags: ExecutionFlags,
    workspace: Workspace,
    private readonly bundle?: string,
    private readonly output?: OutputOptions,
  ) {
    if (flags.queue === undefined)
      this.#executor = poolFrom(flags, workspace, `${resolve(bundle ?? flags.db)}-checkpoints`);
  }

  /** Opened only on first use, so that bad input leaves no file behind. */
  get ledger(): Ledger {
    this.#ledger ??= this.bundle === undefined ? storeLedger(this.flags.db) : bundleLedger(this.bundle, this.output);
    return this.#ledger;
  }

  /** Those of `runs` that have no result yet. */
  pending(runs: readonly PlannedRun[]): PlannedRun[] {
    return this.#read((source) => pendingRuns(runs, source));
  }

  searches(): SearchRecord[] {
    return this.#read((source) => source.searches());
  }

  weightSaver(folder: WeightsFolder): WeightSaver {
    if (this.#executor instanceof Pool) return new WeightSaver(folder, this.#executor, notify);
    throw new InputError(
      "A queue's workers send back results, not weights. Leave out --queue: runs that are stored are then repeated here.",
    );
  }

  /** Carries out those of `runs` that have no result yet. After an interruption, some results are missing. */
  async complete(
    runs: readonly PlannedRun[],
    signal: AbortSignal,
    saver?: WeightSaver,
  ): Promise<{ results: RunSummary[]; reused: number }> {
    for (const run of runs) saver?.folder.check(run);
    const { ledger } = this;
    const pending = pendingRuns(runs, ledger);
    if (pending.length > 0) {
      this.#executor ??= await (await loadQueue()).QueueExecutor.connect(this.flags.queue ?? "", notify);
      if (this.#executor instanceof Pool) await checkSizes(pending, this.#executor, signal);
      const progress = new Progress(pending);
      const executor = saver?.executor ?? this.#executor;
      await executeRuns(pending, ledger, executor, progress, signal).finally(() => progress.close());
    }
    return { results: ledger.summaries(runs.map(({ id }) => id)), reused: runs.length - pending.length };
  }

  async close(): Promise<void> {
    await this.#executor?.close();
    this.#ledger?.close();
  }

  /** Reads the results so far without making a file. */
  #read<Result>(use: (source: RunSource) => Result): Result {
    const path = this.bundle ?? this.flags.db;
    if (this.bundle !== undefined || !holdsData(path)) return use(readBundles(isBundle(path) ? [path] : []));
    const store = openStore(path, { mustExist: true });
    try {
      return use(store);
    } finally {
      store.close();
    }
  }
}
