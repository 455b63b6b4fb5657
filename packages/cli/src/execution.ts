import { resolve } from "node:path";
import {
  bundleLedger,
  checkSizes,
  type Executor,
  executeRuns,
  type Ledger,
  loadQueue,
  type PlannedRun,
  Pool,
  pendingRuns,
  storeLedger,
  type Workspace,
} from "@perennial/harness";
import type { RunSummary } from "@perennial/store";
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
  ) {
    if (flags.queue === undefined)
      this.#executor = poolFrom(flags, workspace, `${resolve(bundle ?? flags.db)}-checkpoints`);
  }

  /** Carries out those of `runs` that have no result yet. After an interruption, some results are missing. */
  async complete(runs: readonly PlannedRun[], signal: AbortSignal): Promise<{ results: RunSummary[]; reused: number }> {
    // Opened only now, so that bad input leaves no file behind.
    this.#ledger ??= this.bundle === undefined ? storeLedger(this.flags.db) : bundleLedger(this.bundle);
    const pending = pendingRuns(runs, this.#ledger);
    if (pending.length > 0) {
      this.#executor ??= await (await loadQueue()).QueueExecutor.connect(this.flags.queue ?? "", notify);
      if (this.#executor instanceof Pool) await checkSizes(pending, this.#executor, signal);
      const progress = new Progress(pending);
      await executeRuns(pending, this.#ledger, this.#executor, progress, signal).finally(() => progress.close());
    }
    return { results: this.#ledger.summaries(runs.map(({ id }) => id)), reused: runs.length - pending.length };
  }

  async close(): Promise<void> {
    await this.#executor?.close();
    this.#ledger?.close();
  }
}
