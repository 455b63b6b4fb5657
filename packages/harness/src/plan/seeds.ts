import { InputError } from "../errors.ts";

/** A plan of this size takes a few seconds and some hundred megabytes. */
const MOST_RUNS = 100_000;

const LARGEST_SEED = 2 ** 32 - 1;

/** Tuning uses seeds from here up, and evaluation those below. */
export const FIRST_TUNING_SEED = 1_000_000;

export function checkEvaluationSeeds(seeds: readonly number[]): void {
  if (seeds.every((seed) => seed < FIRST_TUNING_SEED)) return;
  throw new InputError(`Seeds from ${FIRST_TUNING_SEED} up are kept for tuning. Evaluate on lower ones.`);
}

/** Reads `N` (0 to N - 1), `A..B` (both included), or a list of seeds and ranges with commas. */
export function parseSeeds(text: string): number[] {
  const parts = text.split(",").map((part) => part.trim());
  const isCount = parts.length === 1 && /^\d+$/.test(parts[0]);
  if (isCount && Number(text) === 0) throw new InputError('"0" asks for no seeds. For seed 0 alone, write 1 or 0..0.');
  if (parts.length > 1 && parts.at(-1) === "") parts.pop();
  const ranges = isCount ? [[0, Number(text) - 1]] : parts.map((part) => parseRange(part, text));
  const count = ranges.reduce((total, [first, last]) => total + last - first + 1, 0);
  checkRunCount(count);
  const seeds = ranges.flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, at) => first + at));
  return [...new Set(seeds)];
}

/** A count, a list, or the text that `parseSeeds` reads. */
export function seedsFrom(seeds: number | string | readonly number[]): number[] {
  return parseSeeds(Array.isArray(seeds) ? `${seeds.join(",")},` : String(seeds));
}

function parseRange(part: string, text: string): number[] {
  const match = /^(\d+)(?:\s*\.\.\s*(\d+))?$/.exec(part);
  const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (first <= last && last <= LARGEST_SEED) return [first, last];
  throw new InputError(
    `Cannot read the seeds "${text}". Write a count (3), a range (10..19) or a list (1,5,7), from 0 to ${LARGEST_SEED}.`,
  );
}

export function checkRunCount(count: number): void {
  if (count <= MOST_RUNS) return;
  throw new InputError(
    `That makes ${count.toLocaleString("en")} runs, and one command takes at most ${MOST_RUNS.toLocaleString("en")}. ` +
      "Use fewer seeds or settings, or split the suite.",
  );
}
