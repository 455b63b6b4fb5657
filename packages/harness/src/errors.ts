import { closest, distance } from "fastest-levenshtein";

/** Bad input. The message names the cause and the fix, so it is shown without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
}

/** A method cannot run on a stream. */
export class Refusal extends InputError {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Runs `action`, and says in any `InputError` where the input came from. */
export function located<Result>(origin: string | undefined, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw origin && error instanceof InputError ? new InputError(`${origin}: ${error.message}`) : error;
  }
}

/** A sentence that offers the nearest of `known`, and all of them when none is near. */
export function suggest(wrong: string, known: readonly string[]): string {
  if (known.length === 0) return "There are none.";
  const plain = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, "");
  const nearest = known[known.map(plain).indexOf(closest(plain(wrong), known.map(plain)))];
  const near = distance(plain(wrong), plain(nearest)) <= Math.max(1, wrong.length / 3);
  return near ? `Did you mean "${nearest}"?` : `The nearest is "${nearest}", out of: ${known.join(", ")}.`;
}
