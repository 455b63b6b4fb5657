import { join, relative, resolve } from "node:path";
import {
  candidatesOf,
  isContest,
  type JobArray,
  jobScript,
  planRuns,
  shellCommand,
  submitJob,
} from "@perennial/harness";
import { shortHash } from "@perennial/store";
import type { Command } from "commander";
import {
  addPoolOptions,
  addSuiteOptions,
  collect,
  type PoolFlags,
  type SuiteFlags,
  suiteFrom,
  wholeNumber,
  workspaceWith,
} from "../options.ts";
import { forceOption, outputOptions } from "../output.ts";
import { counted, divertConsole, notify, print } from "../terminal.ts";

interface SubmitFlags extends SuiteFlags, PoolFlags {
  readonly shards: number;
  readonly folder?: string;
  readonly partition?: string;
  readonly time?: string;
  readonly account?: string;
  readonly sbatch?: readonly string[];
  readonly force?: boolean;
  readonly dryRun?: boolean;
}

const PASSED_TO_RUN = [
  "stream",
  "method",
  "model",
  "metric",
  "seeds",
  "heldOut",
  "testSamples",
  "evalEvery",
  "window",
  "plugin",
  "backend",
  "timeout",
  "memoryLimit",
  "checkpointEvery",
] as const;

export function addSubmitCommand(program: Command): void {
  const command = program
    .command("submit")
    .description("run a suite as a Slurm job array, with a bundle for each task");
  addPoolOptions(addSuiteOptions(command), { jobsHelp: "cores, and runs at once, for each task (default: 1)" })
    .option("--shards <n>", "tasks in the array, and never more than runs", wholeNumber(1), 100)
    .option("--folder <path>", "for the script, logs and bundles (default: one for this plan under perennial-jobs/)")
    .option("--partition <name>", "passed to Slurm")
    .option("--time <limit>", "passed to Slurm; a task that runs out of it is queued again and resumes")
    .option("--account <name>", "passed to Slurm")
    .option("--sbatch <option>", "any other, as in --sbatch=--mem=4G (repeatable)", collect)
    .option("--dry-run", "print the script and submit nothing")
    .addOption(forceOption())
    .action(submit);
}

async function submit(name: string | undefined, flags: SubmitFlags): Promise<void> {
  divertConsole();
  const suite = await suiteFrom(name, flags);
  // Planning finds bad input now, and fetches the data while there is a network.
  const workspace = await workspaceWith(suite.plugins);
  // A contest is dealt out by row, since a row's search and runs must meet in one task.
  const [unit, ids] = isContest(suite)
    ? ["row", (await candidatesOf(suite, [], workspace)).map(({ spec }) => shortHash(spec))]
    : ["run", (await planRuns(suite, workspace)).map(({ id }) => id)];
  const array: JobArray = {
    runArguments: [...(name === undefined ? [] : [name]), ...asArguments(flags, PASSED_TO_RUN)],
    shards: Math.min(flags.shards, ids.length),
    coresPerTask: flags.jobs ?? 1,
    workingFolder: process.cwd(),
    folder: resolve(flags.folder ?? join("perennial-jobs", shortHash(ids))),
    directives: [...asArguments(flags, ["partition", "time", "account"]), ...(flags.sbatch ?? [])],
  };
  if (flags.dryRun) return print(jobScript(array).trimEnd());
  const job = submitJob(array, outputOptions({ ...flags, suite: name, registry: workspace.registry }));
  const merge = shellCommand(["perennial", "import", relative(".", array.folder) || "."]);
  notify(`Submitted ${counted(ids.length, unit)} as ${counted(array.shards, "task")}. When they have ended: ${merge}`);
  print(job);
}

function asArguments(flags: SubmitFlags, names: readonly (keyof SubmitFlags)[]): string[] {
  return names.flatMap((name) =>
    [flags[name] ?? []]
      .flat()
      .map((value) => `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}=${value}`),
  );
}
