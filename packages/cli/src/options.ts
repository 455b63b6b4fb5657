import {
  type Backend,
  loadSuite,
  openWorkspace,
  override,
  Pool,
  parseSeeds,
  parseSpec,
  type Suite,
  type Workspace,
} from "@perennial/harness";
import { DEFAULT_STORE } from "@perennial/store";
import { type Command, InvalidArgumentError, Option } from "commander";
import { showDataProgress } from "./progress.ts";
import { notify } from "./terminal.ts";

const MOST_JOBS = 1024;
/** Node's timers hold no more than this. */
const MOST_SECONDS = 2_000_000;

export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most < Number.MAX_SAFE_INTEGER ? `from ${least} to ${most}` : `of at least ${least}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

function positiveNumber(most: number): (text: string) => number {
  return (text) => {
    if (Number(text) > 0 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a number above 0 and up to ${most}.`);
  };
}

export const seconds = positiveNumber(MOST_SECONDS);

export const pluginOption = (): Option =>
  new Option("--plugin <path>", "a plugin file, or a folder of them (repeatable)").argParser(collect);

export const storeOption = (): Option => new Option("--db <file>", "the store").default(DEFAULT_STORE);

export function workspaceWith(plugins: readonly string[] | undefined, discover = true): Promise<Workspace> {
  return openWorkspace({ plugins, discover, onNotice: notify, onDataProgress: showDataProgress });
}

/** What to run. */
export interface SuiteFlags {
  readonly stream?: readonly string[];
  readonly method?: readonly string[];
  readonly model?: string;
  readonly metric?: readonly string[];
  readonly seeds?: string;
  readonly heldOut?: Suite["heldOut"];
  readonly testSamples?: number;
  readonly evalEvery?: number;
  readonly window?: number;
  readonly plugin?: readonly string[];
}

export function addSuiteOptions(
  command: Command,
  seedsHelp = "N, A..B or A,B,C (default: the suite's, or 1)",
): Command {
  return command
    .argument("[suite]", "a built-in suite, or a YAML or JSON file")
    .option("--stream <spec>", "id or id:key=value,...; replaces the suite's streams (repeatable)", collect)
    .option("--method <spec>", "replaces the suite's methods (repeatable)", collect)
    .option("--model <spec>", "replaces each stream's own model")
    .option("--metric <spec>", "a metric to measure beside the usual ones (repeatable)", collect)
    .option("--seeds <seeds>", seedsHelp)
    .addOption(
      new Option("--held-out <cells>", "which cells of the R matrix to score").choices(["none", "needed", "all"]),
    )
    .option("--test-samples <n>", "test samples for each cell (default: all)", wholeNumber(1))
    .option("--eval-every <steps>", "also test on the tasks met so far, every so many steps", wholeNumber(1))
    .option("--window <steps>", "steps in a window of the curves (default: the stream's)", wholeNumber(1))
    .addOption(pluginOption());
}

export async function suiteFrom(name: string | undefined, flags: SuiteFlags): Promise<Suite> {
  return override(name === undefined ? { streams: [] } : await loadSuite(name), {
    streams: flags.stream?.map(parseSpec),
    methods: flags.method?.map(parseSpec),
    model: flags.model === undefined ? undefined : parseSpec(flags.model),
    metrics: flags.metric?.map(parseSpec),
    seeds: flags.seeds === undefined ? undefined : parseSeeds(flags.seeds),
    heldOut: flags.heldOut,
    testSamples: flags.testSamples,
    evalEvery: flags.evalEvery,
    window: flags.window,
    plugins: flags.plugin,
  });
}

/** How to run on this machine. */
export interface PoolFlags {
  readonly jobs?: number;
  readonly backend: Backend | "auto";
  readonly timeout?: number;
  readonly memoryLimit?: number;
  readonly checkpointEvery?: number;
}

export function addPoolOptions(
  command: Command,
  { checkpoints = true, jobsHelp = "runs at once (default: one for each core)" } = {},
): Command {
  command
    .option("--jobs <n>", jobsHelp, wholeNumber(1, MOST_JOBS))
    .addOption(
      new Option("--backend <name>", "how kernels are compiled; the results are the same")
        .choices(["auto", "native", "wasm"])
        .default("auto"),
    )
    .option("--timeout <seconds>", "fail a run that takes longer", seconds)
    .option(
      "--memory-limit <gb>",
      "fail a run that takes the process beyond this (default: 85% of all)",
      positiveNumber(1e6),
    );
  return checkpoints
    ? command.option("--checkpoint-every <seconds>", "time between checkpoints", seconds, 60)
    : command;
}

export function poolFrom(flags: PoolFlags, workspace: Workspace, checkpointFolder?: string): Pool {
  const { jobs, backend, timeout, memoryLimit, checkpointEvery } = flags;
  return new Pool(workspace, {
    jobs,
    backend,
    timeoutSeconds: timeout,
    memoryLimit: memoryLimit && memoryLimit * 1e9,
    checkpoints:
      checkpointFolder && checkpointEvery ? { folder: checkpointFolder, everySeconds: checkpointEvery } : undefined,
    onNotice: notify,
  });
}
