import { randomInt } from "node:crypto";
import { InputError, nameOf, sampleOf, type Verdict, verifyRuns } from "@perennial/harness";
import { isDatabase, openStore, type RunSource, type RunSummary, readBundles } from "@perennial/store";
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
    .option("--sample <n>", "only so many runs, drawn at random", wholeNumber(1))
    .option("--sample-seed <n>", "draw the same sample again", wholeNumber(0))
    .option("--windows <n>", "only the first windows of each run", wholeNumber(1))
    .addOption(pluginOption())
    .option("--json", "print an array with a verdict for each run");
  addPoolOptions(command, { checkpoints: false }).action(async (paths: string[], flags: VerifyFlags) => {
    divertConsole();
    const path = paths.find(isDatabase);
    if (path && paths.length > 1) throw new InputError(`${path} is a store. Verify it on its own.`);
    const store = path ? openStore(path, { mustExist: true }) : undefined;
    await verify(store ?? readBundles(paths, { allowWrongIds: true }), flags).finally(() => store?.close());
  });
}

async function verify(source: RunSource, flags: VerifyFlags): Promise<void> {
  const runs = chosenRuns(source.summaries(), flags);
  // A submission may come with files under plugins/, so nothing is loaded that the user did not name.
  const workspace = await workspaceWith(flags.plugin, false);
  const pool = poolFrom(flags, workspace);
  const progress = new Progress(runs);
  const verdicts = new Map<string, Verdict>();
  await interruptible((signal) =>
    verifyRuns(runs, {
      source,
      workspace,
      pool,
      signal,
      windows: flags.windows,
      progress: (run, fraction) => progress.progress(run, fraction),
      judged(run, verdict) {
        verdicts.set(run.id, verdict);
        progress.ended(run.id);
        if (flags.json) return;
        for (const reason of verdict.reasons)
          print(plain(`${run.id} ${WORDS[verdict.status]}: ${nameOf(run)}: ${reason}`));
      },
    }),
  ).finally(() => {
    progress.close();
    return pool.close();
  });

  const entries = runs.map((run) => ({
    ...runIdentity(run),
    ...(verdicts.get(run.id) ?? { status: "not-verified", reasons: ["the command was interrupted"] }),
  }));
  const counts = Object.entries(WORDS).map(
    ([status, word]) => `${entries.filter((entry) => entry.status === status).length} ${word}`,
  );
  const extent = flags.windows ? `, as far as window ${flags.windows}` : "";
  const tally = `${counted(runs.length, "run")}${extent}: ${counts.join(", ")}.`;
  print(flags.json ? JSON.stringify(entries, null, 2) : tally);
  if (entries.some(({ status }) => status !== "verified")) process.exitCode ??= 1;
}

function chosenRuns(
  runs: readonly RunSummary[],
  { sample, sampleSeed = randomInt(1e6) }: VerifyFlags,
): readonly RunSummary[] {
  if (runs.length === 0) throw new InputError("There are no runs in it to verify.");
  if (sample === undefined || sample >= runs.length) return runs;
  notify(`Drawing ${sample} of ${runs.length} runs with --sample-seed ${sampleSeed}.`);
  return sampleOf(runs, sample, sampleSeed);
}
