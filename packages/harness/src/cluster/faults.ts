import { setTimeout as sleep } from "node:timers/promises";

/** A fault that has stayed away for so long is news again. */
const FORGET_MILLISECONDS = 600_000;
/** Further kinds count as one. */
const MOST_KINDS = 20;
const FIRST_REST_MILLISECONDS = 100;
const LONGEST_REST_MILLISECONDS = 10_000;

/** Keeps a fault that lasts from filling the log or taking a core. */
export class Faults {
  readonly #kinds = new Map<string, { count: number; lastAt: number }>();
  #rest = FIRST_REST_MILLISECONDS;

  constructor(private readonly log: (message: string) => void) {}

  /** Logs the 1st, 2nd, 4th, 8th... message of a kind, and says whether it logged this one. */
  report(message: string): boolean {
    const now = performance.now();
    for (const [kind, { lastAt }] of this.#kinds) if (now - lastAt > FORGET_MILLISECONDS) this.#kinds.delete(kind);
    // Words with digits are ids, addresses and amounts.
    const words = message.split(" ").filter((word) => !/\d/.test(word));
    const kind = this.#kinds.has(words.join()) || this.#kinds.size < MOST_KINDS ? words.join() : "";
    const count = (this.#kinds.get(kind)?.count ?? 0) + 1;
    this.#kinds.set(kind, { count, lastAt: now });
    const due = Number.isInteger(Math.log2(count));
    if (due) this.log(count === 1 ? message : `${message} (${count} times)`);
    return due;
  }

  /** Holds back a failure of `attempt`, twice as long for each in a row, for a caller that tries again at once. */
  async paced<Result>(attempt: Promise<Result>, signal: AbortSignal): Promise<Result> {
    try {
      const result = await attempt;
      this.#rest = FIRST_REST_MILLISECONDS;
      return result;
    } catch (error) {
      const rest = this.#rest;
      this.#rest = Math.min(2 * rest, LONGEST_REST_MILLISECONDS);
      await sleep(rest, undefined, { signal }).catch(() => {});
      throw error;
    }
  }
}
