// `run --save-weights`, as the user sees it.
import type { PlannedRun, Saving, WeightSaver } from "@perennial/harness";
import type { RunSummary } from "@perennial/store";
import { Progress } from "./progress.ts";
import { counted, notify } from "./terminal.ts";

const REASONS: Record<Exclude<Saving["state"], "saved">, string> = {
  diverged: "that diverged",
  failed: "that failed",
  "no-network": "with no network",
  unrepeatable: "that did not repeat",
};

/** Saves the weights of the runs that were stored already, and sums up all. */
export async function saveRemaining(
  saver: WeightSaver,
  runs: readonly PlannedRun[],
  results: readonly RunSummary[],
  signal: AbortSignal,
): Promise<void> {
  const missing = signal.aborted ? [] : await saver.missing(runs, results);
  if (missing.length > 0) {
    notify(`Repeating ${counted(missing.length, "stored run")}, since results hold no weights.`);
    const progress = new Progress(missing.map(({ run }) => run));
    await saver.repeat(missing, progress, signal).finally(() => progress.close());
  }
  const states = [...saver.savings.values()].map(({ state }) => state);
  const count = (wanted: string): number => states.filter((state) => state === wanted).length;
  const without = Object.entries(REASONS).flatMap(([state, reason]) =>
    count(state) > 0 ? `${counted(count(state), "run")} ${reason}` : [],
  );
  const sentences = [
    count("saved") > 0 && `The weights of ${counted(count("saved"), "run")} are in ${saver.folder.path}.`,
    without.length > 0 && `There are no weights for ${without.join(", or for ")}.`,
    results.length === runs.length && states.length < runs.length && "Repeat the command to save the rest.",
  ].filter(Boolean);
  if (sentences.length > 0) notify(sentences.join(" "));
  if (count("unrepeatable") > 0) process.exitCode ??= 1;
}

/** What `--json` adds to a run. */
export function weightsJson(saver: WeightSaver | undefined, id: string): { weights?: readonly string[] } {
  const saving = saver?.savings.get(id);
  return saver ? { weights: saving?.state === "saved" ? saving.files : [] } : {};
}
