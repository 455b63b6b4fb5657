import { join } from "node:path";
import { cacheFolder } from "@perennial/datasets";
import { loadQueue } from "@perennial/harness";
import type { Command } from "commander";
import { interruptible } from "../interrupt.ts";
import { addPoolOptions, type PoolFlags, pluginOption, poolFrom, seconds, workspaceWith } from "../options.ts";
import { notify } from "../terminal.ts";

interface WorkerFlags extends PoolFlags {
  readonly queue: string;
  readonly plugin?: readonly string[];
  readonly checkpoints?: string;
  readonly stallAfter: number;
}

export function addWorkerCommand(program: Command): void {
  const command = program
    .command("worker")
    .description('carry out the runs that "perennial run --queue" hands in, until stopped')
    .requiredOption("--queue <url>", "the Redis server, as in redis://host:6379")
    .addOption(pluginOption());
  addPoolOptions(command)
    .option(
      "--checkpoints <folder>",
      "share one, and a run can go on where another worker left it (default: in the cache)",
    )
    .option("--stall-after <seconds>", "the silence after which this worker's runs go to others", seconds, 30)
    .action(async (flags: WorkerFlags) => {
      const workspace = await workspaceWith(flags.plugin);
      const { serveQueue } = await loadQueue();
      const pool = poolFrom(flags, workspace, flags.checkpoints ?? join(cacheFolder(), "checkpoints"));
      await interruptible((signal) =>
        serveQueue({
          url: flags.queue,
          stallSeconds: flags.stallAfter,
          workspace,
          executor: pool,
          log: notify,
          signal,
        }),
      ).finally(() => pool.close());
    });
}
