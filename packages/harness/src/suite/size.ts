// A few lines can stand for a great deal, through aliases, sweeps and ranges of seeds.
import { InputError } from "../errors.ts";
import type { KeyPath } from "./conform.ts";

const MOST_DEPTH = 100;
const MOST_VALUES = 2_000_000;
const MOST_CHARACTERS = 50_000_000;

export const TOO_DEEP = `a suite may nest at most ${MOST_DEPTH} deep, and nothing in it may hold itself.`;

/** Counts the values that a suite stands for, before they are made. */
export class Tally {
  #values = 0;
  #characters = 0;

  add(values: number, characters = 0): void {
    this.#values += values;
    this.#characters += characters;
    if (this.#values <= MOST_VALUES && this.#characters <= MOST_CHARACTERS) return;
    throw new InputError(
      `with its aliases, sweeps and seeds written out, a suite may hold ${MOST_VALUES.toLocaleString("en")} values ` +
        `and ${MOST_CHARACTERS / 1e6} MB of text. Split it.`,
    );
  }

  /** Counts `times` copies of `value`, and refuses what no run's spec can hold. `keys` is left at the place. */
  addAll(value: unknown, times = 1, keys: PropertyKey[] = [], depth = 0): void {
    if (depth > MOST_DEPTH) {
      keys.splice(2);
      throw new InputError(TOO_DEEP);
    }
    if (typeof value === "number" && !Number.isFinite(value)) throw new InputError("must be a finite number.");
    this.add(times, typeof value === "string" ? times * value.length : 0);
    if (typeof value !== "object" || value === null) return;
    for (const [key, item] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
      keys.push(key);
      // The schema would drop it without a word.
      if (key === "__proto__") throw new InputError("there is no such key. Remove it.");
      this.add(0, times * String(key).length);
      // `a.b` reaches into the plugin that `a` names.
      this.addAll(item, times, keys, depth + String(key).split(".").length);
      keys.pop();
    }
  }
}

/** Refuses content that is too deep or too large to be read any further. */
export function checkSize(content: unknown, placeOf: (keys: KeyPath) => string): void {
  const keys: PropertyKey[] = [];
  try {
    new Tally().addAll(content, 1, keys);
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${placeOf(keys)}: ${error.message}`) : error;
  }
}
