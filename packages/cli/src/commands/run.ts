import { existsSync } from "node:fs";
import {
  bySetting,
  estimateSeconds,
  type PlannedRun,
  parseShard,
  pendingRuns,
  planRuns,
  shardOf,
  shellCommand,
  type Workspace,
} from "@perennial/harness";
import { DEFAULT_STORE, openStore, type RunSummary, readBundles } from "@perennial/store";
import { type Command, Option } from "commander";
import { addExecutionOptions, Execution, type ExecutionFlags } from "../execution.ts";
import { interruptible } from "../interrupt.ts";
import { addSuiteOptions, poolFrom, type SuiteFlags, suiteFrom, workspaceWith } from "../options.ts";
import { runIdentity, runJson } from "../run-json.ts";
import { columns, counted, divertConsole, duration, notify, print } from "../terminal.ts";

interface RunFlags extends SuiteFlags, ExecutionFlags {
  readonly json?: boolean;
  readonly dryRun?: boolean;
  readonly shard?: string;
  readonly out?: string;
}

export function addRunCommand(program: Command): void {
  addExecutionOptions(addSuiteOptions(program.command("run").description("run methods on streams")))
    .option("--json", "print an array with an object for each run")
    .option("--dry-run", "list what would run, with an estimate of the time")
    .option("--shard <i/n>", "do only part I of N, from 1")
    .addOption(new Option("--out <file>", "keep the results in this bundle, and use no store").conflicts("db"))
    .action(run);
}

async function run(name: string | undefined, flags: RunFlags): Promise<void> {
  divertConsole();
  const shard = parseShard(flags.shard ?? "1/1");
  const suite = await suiteFrom(name, flags);
  const workspace = await workspaceWith(suite.plugins);
  const plan = async (): Promise<PlannedRun[]> => shardOf(await planRuns(suite, workspace), shard);
  if (flags.dryRun) return dryRun(await plan(), workspace, flags);

  const execution = new Execution(flags, workspace, flags.out);
  try {
    const runs = await plan();
    const { results, reused } = await interruptible((signal) => execution.complete(runs, signal));
    if (flags.json) print(JSON.stringify(results.map(runJson), null, 2));
    if (results.length < runs.length) {
      return notify(`${counted(runs.length - results.length, "run")} left. Repeat the command to go on.`);
    }
    if (!flags.json && name === undefined) print(resultsTable(results));
    notify(tally(results, reused) + (flags.out ? "" : ` Next: ${leaderboardCommand(name, flags)}`));
    if (results.some(({ outcome }) => outcome.status === "failed")) process.exitCode ??= 1;
  } finally {
    await execution.close();
  }
}

function resultsTable(results: readonly RunSummary[]): string {
  const rows = results.map(({ spec, info, outcome }) => [
    info.stream.label,
    info.method.label,
    String(spec.seed),
    resultOf({ info, outcome }),
    outcome.status === "failed" ? "" : duration(outcome.cost.seconds),
  ]);
  return columns([["Stream", "Method", "Seed", "Result", "Time"], ...rows]);
}

function resultOf({ info, outcome }: Pick<RunSummary, "info" | "outcome">): string {
  if (outcome.status !== "completed")
    return outcome.status === "failed" ? "failed" : `diverged at step ${outcome.step}`;
  const value = outcome.metrics[info.headline];
  if (value === undefined) return "completed";
  const isFraction = info.metrics.find(({ id }) => id === info.headline)?.unit === "fraction";
  return `${info.headline} ${isFraction ? `${(value * 100).toFixed(2)}%` : value.toPrecision(4)}`;
}

function tally(results: readonly RunSummary[], reused: number): string {
  const counts = ["completed", "diverged", "failed"].flatMap((status) => {
    const count = results.filter(({ outcome }) => outcome.status === status).length;
    return count > 0 ? `${count} ${status}` : [];
  });
  const details = counts.length > 0 ? `: ${counts.join(", ")}` : "";
  return `${counted(results.length, "run")}${details}${reused > 0 ? ` (${reused} reused)` : ""}.`;
}

function leaderboardCommand(name: string | undefined, { db, stream, plugin = [] }: RunFlags): string {
  const suite = name === undefined || stream ? [] : [name, ...plugin.flatMap((path) => ["--plugin", path])];
  return shellCommand(["perennial", "leaderboard", ...suite, ...(db === DEFAULT_STORE ? [] : ["--db", db])]);
}

async function dryRun(runs: readonly PlannedRun[], workspace: Workspace, flags: RunFlags): Promise<void> {
  const pending = withoutStored(runs, flags);
  const pool = poolFrom(flags, workspace);
  const estimates = await estimateSeconds(pending, pool).finally(() => pool.close());
  if (flags.json) {
    const entries = pending.map((run) => ({ ...runIdentity(run), estimatedSeconds: estimates.get(run.id) ?? null }));
    print(JSON.stringify(entries, null, 2));
  } else if (pending.length > 0) {
    const rows = bySetting(pending).map((seeds) => {
      const [{ id, info }] = seeds;
      const each = estimates.get(id);
      return [
        info.stream.label,
        info.method.label,
        String(seeds.length),
        each === undefined ? "fails" : duration(each),
      ];
    });
    print(columns([["Stream", "Method", "Runs", "Each"], ...rows]));
  }
  const all = [...estimates.values()];
  const total = all.reduce((sum, seconds) => sum + seconds, 0);
  const elapsed = all.reduce((longest, seconds) => Math.max(longest, seconds), total / pool.slots);
  const time =
    pending.length > 0 ? ` Judging by their first steps, ${duration(elapsed)} with --jobs ${pool.slots}.` : "";
  notify(`${counted(pending.length, "run")} to do, ${runs.length - pending.length} stored already.${time}`);
}

/** Reads the results so far without making a file. */
function withoutStored(runs: readonly PlannedRun[], { db, out }: RunFlags): readonly PlannedRun[] {
  if (!existsSync(out ?? db)) return runs;
  if (out !== undefined) return pendingRuns(runs, readBundles([out]));
  const store = openStore(db, { mustExist: true });
  try {
    return pendingRuns(runs, store);
  } finally {
    store.close();
  }
}
