import { existsSync } from "node:fs";
import { basename, extname, join, relative } from "node:path";
import {
  builtinSuites,
  type Candidate,
  candidateOf,
  checkPlugin,
  entriesFor,
  findTargets,
  forecast,
  heatsOf,
  InputError,
  loadSuite,
  type MethodChoice,
  published,
  publishedFolder,
  Refusal,
  redescribe,
  resultsOf,
  type Suite,
  shellCommand,
  type Workspace,
} from "@perennial/harness";
import { buildLeaderboard, standings } from "@perennial/report";
import {
  BUNDLE,
  bundleFiles,
  CONTEST_TUNING,
  canonicalJson,
  checkOutput,
  type OutputOptions,
  openStore,
  type RunSource,
  type RunSummary,
  type SearchRecord,
  shortHash,
  writeBundle,
} from "@perennial/store";
import type { Command } from "commander";
import { tuneAll, workInWords } from "../contest.ts";
import { checkEnding } from "../endings.ts";
import { addExecutionOptions, Execution, type ExecutionFlags } from "../execution.ts";
import { interruptible } from "../interrupt.ts";
import { pluginOption, poolFrom } from "../options.ts";
import { forceOption, outputOptions } from "../output.ts";
import { showDataProgress } from "../progress.ts";
import { counted, divertConsole, notify, plain, print } from "../terminal.ts";
import { checkPage } from "./check.ts";

interface EnterFlags extends ExecutionFlags {
  readonly suite: string;
  readonly out?: string;
  readonly force?: boolean;
  readonly plugin?: readonly string[];
}

export function addEnterCommand(program: Command): void {
  const command = program
    .command("enter")
    .description("check a method, tune and run it under a contest's rules, and rank it among the published rows")
    .argument("<method>", "an id, id:key=value,... or a plugin's file")
    .option("--suite <suite>", "the contest: a built-in name, or a YAML or JSON file", "core")
    .option("--out <file>", "the bundle to write (default: leaderboard/SUITE/METHOD.jsonl)")
    .addOption(forceOption())
    .addOption(pluginOption());
  addExecutionOptions(command).action(enter);
}

async function enter(word: string, flags: EnterFlags): Promise<void> {
  divertConsole();
  const suite = await loadContest(flags.suite);
  const { workspace, method } = await findMethod(word, [...(suite.plugins ?? []), ...(flags.plugin ?? [])]);
  const execution = new Execution(flags, workspace);
  let results: readonly RunSummary[] | undefined;
  let candidates: readonly Candidate[];
  let destination: Destination;
  try {
    const known = [...published(flags.suite).searches(), ...execution.searches()];
    candidates = await candidatesFor(method, suite, known, workspace);
    destination = destinationOf(candidates[0].entry.name, workspace, flags);
    await announce(candidates, workspace, execution, flags);
    if (!(await passesCheck(method, candidates[0], workspace))) return;
    results = await interruptible(async (signal) => {
      const runs = await tuneAll(candidates, workspace, execution, signal);
      if (!runs) return undefined;
      if (runs.length > 0) notify(`Evaluating: ${counted(runs.length, "run")}.`);
      const done = (await execution.complete(runs, signal)).results;
      return done.length === runs.length ? done : undefined;
    });
  } finally {
    await execution.close();
  }
  if (!results) return notify("Repeat the command to go on.");
  if (results.some(({ outcome }) => outcome.status === "failed")) process.exitCode ??= 1;
  if (process.exitCode) return notify("The entry is not whole, so no bundle was written. What has finished is kept.");
  const store = openStore(flags.db, { mustExist: true });
  try {
    conclude(candidates, destination, results, store, suite, workspace, flags);
  } finally {
    store.close();
  }
}

async function loadContest(name: string): Promise<Suite> {
  const suite = await loadSuite(name);
  if (suite.rules) return suite;
  const builtins = await Promise.all(builtinSuites().map(async (id) => ((await loadSuite(id)).rules ? [id] : [])));
  throw new InputError(
    `${name} has no rules, so it is no contest. Use "perennial run" for it, or enter one of: ${builtins.flat().join(", ")}.`,
  );
}

async function findMethod(
  word: string,
  plugins: readonly string[],
): Promise<{ workspace: Workspace; method: MethodChoice }> {
  const found = await findTargets([word], { plugins, onNotice: notify, onDataProgress: showDataProgress });
  const methods = found.targets.filter(({ kind }) => kind === "method").map(({ reference }) => reference);
  if (methods.length === 1) return { workspace: found.workspace, method: methods[0] };
  const ids = methods.map(({ id }) => id).join(", ");
  throw new InputError(
    methods.length > 1 ? `${word} holds several methods. Enter one of: ${ids}.` : `${word} is no method.`,
  );
}

/** A method may refuse some of a contest's streams, as an agent for discrete actions does those with continuous ones. */
async function candidatesFor(
  method: MethodChoice,
  suite: Suite,
  known: readonly SearchRecord[],
  workspace: Workspace,
): Promise<Candidate[]> {
  const { registry } = workspace;
  const candidates: Candidate[] = [];
  const refusals: Refusal[] = [];
  for (const entry of entriesFor(method, heatsOf(suite, registry), registry)) {
    try {
      candidates.push(await candidateOf(entry, known, workspace));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
    }
  }
  if (candidates.length === 0) throw refusals[0];
  for (const { message } of refusals) notify(`${message} It is entered on the other streams.`);
  return candidates;
}

async function announce(
  candidates: readonly Candidate[],
  workspace: Workspace,
  execution: Execution,
  flags: EnterFlags,
): Promise<void> {
  const { name } = candidates[0].entry;
  const pool = poolFrom(flags, workspace);
  const forecasts = await forecast(candidates, workspace, pool, (runs) => execution.pending(runs)).finally(() =>
    pool.close(),
  );
  const over = forecasts.find((one) => one.over)?.over;
  if (over) {
    throw new InputError(
      `${name} needs more than the ${over} that ${flags.suite} allows. Enter it with less, as in er:memory=200.`,
    );
  }
  const unmeasured = forecasts.find((one) => one.unmeasured)?.unmeasured;
  if (unmeasured) {
    notify(
      `${name} cannot be measured against the cap of ${unmeasured}, so its rows will be shown but not ranked. ` +
        "Keep its state in tensors, arrays and lists, and take its gradients through a torch.nn.Module.",
    );
  }
  notify(
    `Entering ${name} on ${counted(candidates.length, "stream")} of ${flags.suite}. ${workInWords(forecasts, pool.slots)}`,
  );
}

/** The built-in plugins are checked before they ship. */
async function passesCheck(method: MethodChoice, { spec }: Candidate, workspace: Workspace): Promise<boolean> {
  if (!canonicalJson(spec.method).includes('"source":')) return true;
  const report = await checkPlugin("method", method, workspace);
  // A row with its mechanism switched off is meant to be the plain learner.
  const isExcused = (id: string): boolean => id === "not-plain" && Object.keys(method.params).length > 0;
  const passed = report.checks.every(({ id, status }) => status !== "failed" || isExcused(id));
  if (passed) notify(`${report.id} passes "perennial check".`);
  else {
    notify(`${checkPage(report)}\n${report.id} was not entered, since it must pass "perennial check" first.`);
    process.exitCode = 1;
  }
  return passed;
}

type Destination = { readonly out: string; readonly output: OutputOptions };

/** Checked before the work starts. */
function destinationOf(name: string, { registry }: Workspace, flags: EnterFlags): Destination {
  const own = [".jsonl", ".jsonl.gz"].map((ending) => fileName(name) + ending);
  const places = own.map((file) => join("leaderboard", basename(flags.suite, extname(flags.suite)), file));
  const out = flags.out ?? places.find(existsSync) ?? places[0];
  // In a clone, an earlier entry of this method lies among the published rows, and is the one that may be replaced.
  const folder = publishedFolder(flags.suite);
  const from = folder ? bundleFiles(folder).filter((path) => !own.includes(basename(path))) : [];
  const output = outputOptions({ ...flags, registry, from });
  checkEnding(out, "bundle", output);
  checkOutput(out, BUNDLE, output);
  return { out, output };
}

/** Writes the bundle, and says where the entry stands. */
function conclude(
  candidates: readonly Candidate[],
  { out, output }: Destination,
  results: readonly RunSummary[],
  store: RunSource,
  suite: Suite,
  { registry }: Workspace,
  flags: EnterFlags,
): void {
  const runs = results.map((run) => ({ ...run, info: { ...run.info, tuning: CONTEST_TUNING } }));
  const { name } = candidates[0].entry;
  // The store may hold searches under earlier rules too, with the same winners.
  const ids = candidates.map(({ spec }) => shortHash(spec));
  const searches = store.searches().filter(({ id }) => ids.includes(id));
  writeBundle(out, runs, store, searches, { ...output, held: [store] });

  const folder = publishedFolder(flags.suite);
  const field = folder ? published(flags.suite) : store;
  const all = [...new Map([...field.summaries(), ...runs].map((run) => [run.id, run])).values()];
  const evaluated = all.filter(({ spec }) => !spec.scoring.tuning);
  const ofSuite = resultsOf(
    flags.suite,
    suite,
    { runs: evaluated, searches: [...field.searches(), ...searches] },
    registry,
  );
  const entrant = ofSuite.contest?.entrant(runs[0])?.name ?? name;
  print(plain(standings(buildLeaderboard(redescribe(ofSuite.runs, registry), ofSuite), entrant).join("\n")));

  const sources = folder ? [relative(".", folder), out].flatMap((path) => ["--from", path]) : ["--db", flags.db];
  const plugins = (flags.plugin ?? []).flatMap((path) => ["--plugin", path]);
  notify(`Wrote ${out}. To publish the row, open a pull request with it and the plugin's file.`);
  notify(`The whole tables: ${shellCommand(["perennial", "leaderboard", flags.suite, ...sources, ...plugins])}`);
}

/** As in `er-memory-500`. */
function fileName(name: string): string {
  const words = name.replace(/[^\w.]+/g, "-").replace(/-$/, "");
  return words.length <= 80 ? words : `${words.slice(0, 60)}-${shortHash(name)}`;
}
