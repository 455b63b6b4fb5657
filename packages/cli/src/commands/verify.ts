import { randomInt } from "node:crypto";
import {
  InputError,
  nameOf,
  type SearchVerdict,
  sampleOf,
  type Verdict,
  verifyRuns,
  verifySearches,
} from "@perennial/harness";
import { isDatabase, openStore, type RunSource, readBundles } from "@perennial/store";
import type { Command } from "commander";
import { interruptible } from "../interrupt.ts";
import { addPoolOptions, type PoolFlags, pluginOption, poolFrom, wholeNumber, workspaceWith } from "../options.ts";
import { Progress } from "../progress.ts";
import { runIdentity } from "../run-json.ts";
import { counted, divertConsole, notify, plain, print } from "../terminal.ts";

interface VerifyFlags extends PoolFlags {
  readonly plugin?: readonly string[];
  readonly sample?: number;
  readonly sampleSeed?: number;
  readonly windows?: number;
  readonly json?: boolean;
}

const WORDS: Record<Verdict["status"], string> = {
  verified: "verified",
  mismatch: "mismatched",
  "not-verified": "not verified",
};

export function addVerifyCommand(program: Command): void {
  const command = program
    .command("verify")
    .description("carry out stored runs again and report each mismatch")
    .argument("<file...>", "bundles, folders of bundles, or one store")
    .option("--sample <n>", "only so many runs, and so many settings of searches, drawn at random", wholeNumber(1))
    .option("--sample-seed <n>", "draw the same sample again", wholeNumber(0))
    .option("--windows <n>", "only the first windows of each run", wholeNumber(1))
    .addOption(pluginOption())
    .option("--json", "print an array with a verdict for each run and search");
  addPoolOptions(command, { checkpoints: false }).action(async (paths: string[], flags: VerifyFlags) => {
    divertConsole();
    const path = paths.find(isDatabase);
    if (path && paths.length > 1) throw new InputError(`${path} is a store. Verify it on its own.`);
    const store = path ? openStore(path, { mustExist: true }) : undefined;
    await verify(store ?? readBundles(paths, { allowWrongIds: true }), flags).finally(() => store?.close());
  });
}

async function verify(source: RunSource, flags: VerifyFlags): Promise<void> {
  const { sample, sampleSeed = randomInt(1e6), windows } = flags;
  const [all, searches] = [source.summaries(), source.searches()];
  if (all.length + searches.length === 0) throw new InputError("There are no runs in it to verify.");
  const runs = sample === undefined ? all : sampleOf(all, sample, sampleSeed);
  if (runs.length < all.length) notify(`Drawing ${sample} of ${all.length} runs with --sample-seed ${sampleSeed}.`);
  // A submission may come with files under plugins/, so nothing is loaded that the user did not name.
  const workspace = await workspaceWith(flags.plugin, false);
  const pool = poolFrom(flags, workspace);
  const progress = new Progress(runs);
  const verdicts = new Map<string, Verdict>();
  const searchVerdicts = await interruptible(async (signal) => {
    await verifyRuns(runs, {
      source,
      workspace,
      pool,
      signal,
      windows,
      progress: (run, fraction) => progress.progress(run, fraction),
      judged(run, verdict) {
        verdicts.set(run.id, verdict);
        progress.ended(run.id);
        if (flags.json) return;
        for (const reason of verdict.reasons)
          print(plain(`${run.id} ${WORDS[verdict.status]}: ${nameOf(run)}: ${reason}`));
      },
    }).finally(() => progress.close());
    // A search's runs keep no curves, so their first windows have nothing to be compared with.
    const count = windows === undefined ? sample : 0;
    const drawn = count === undefined ? undefined : { count, seed: sampleSeed };
    return verifySearches(searches, { workspace, pool, signal, sample: drawn, watch: (runs) => new Progress(runs) });
  }).finally(() => pool.close());

  const entries = runs.map((run) => ({
    ...runIdentity(run),
    ...(verdicts.get(run.id) ?? { status: "not-verified", reasons: ["the command was interrupted"] }),
  }));
  const extent = windows ? `, as far as window ${windows}` : "";
  if (flags.json) print(JSON.stringify([...entries, ...searchVerdicts.map(searchEntry)], null, 2));
  else {
    if (searches.length > 0) print(plain(searchReport(searchVerdicts)));
    print(`${counted(runs.length, "run")}${extent}: ${tally(entries)}.`);
  }
  if ([...entries, ...searchVerdicts].some(({ status }) => status !== "verified")) process.exitCode ??= 1;
}

function tally(verdicts: readonly { readonly status: string; readonly withinTolerance?: true }[]): string {
  const tolerated = verdicts.filter(({ withinTolerance }) => withinTolerance).length;
  return Object.entries(WORDS)
    .map(([status, word]) => {
      const aside = status === "verified" && tolerated > 0 ? ` (${tolerated} within tolerance)` : "";
      return `${verdicts.filter((verdict) => verdict.status === status).length} ${word}${aside}`;
    })
    .join(", ");
}

function searchEntry({ search, ...verdict }: SearchVerdict): object {
  return {
    id: search.id,
    stream: search.spec.stream.id,
    method: search.spec.method.id,
    search: search.name,
    ...verdict,
  };
}

function searchReport(verdicts: readonly SearchVerdict[]): string {
  const faults = verdicts.flatMap(({ search, status, reasons }) =>
    reasons.map(
      (reason) => `${search.id} ${WORDS[status]}: the search for ${search.name} on ${search.spec.stream.id}: ${reason}`,
    ),
  );
  const settings = verdicts.reduce((count, { search }) => count + search.trials.length, 0);
  const repeated = verdicts.reduce((count, verdict) => count + verdict.repeated, 0);
  const searches = `${verdicts.length} search${verdicts.length === 1 ? "" : "es"}`;
  return [
    ...faults,
    `${searches}, with ${repeated} of ${counted(settings, "setting")} run again: ${tally(verdicts)}.`,
  ].join("\n");
}
