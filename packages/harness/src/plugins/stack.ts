import { inspect } from "node:util";
import { PythonError } from "../python/error.ts";
import { type Frame, framesOf, shortPath } from "./frames.ts";

const MOST_FRAMES = 6;
const MOST_CHARACTERS = 4000;

/**
 * What was thrown, with the frames that lie in plugins, or the innermost ones if there are none. A fault in what a
 * plugin returned is found when it is no longer on the stack, and then the files of the `suspects` are named.
 */
export function describeThrown(thrown: unknown, suspects: readonly string[] = []): string {
  if (thrown instanceof PythonError) return thrown.message;
  if (!(thrown instanceof Error))
    return (typeof thrown === "string" ? thrown : inspect(thrown)).slice(0, MOST_CHARACTERS);
  const frames = framesOf(thrown);
  const [plugins, libraries] = ["plugin", "library"].map((of) => frames.filter(({ owner }) => owner === of));
  const authors = plugins.length > 0 ? plugins : libraries;
  const lines =
    authors.length > 0
      ? frameLines(authors)
      : [...suspects.map((file) => `    in a run of ${shortPath(file)}`), ...frameLines(frames)];
  return [`${thrown.name}: ${String(thrown.message).slice(0, MOST_CHARACTERS)}`, ...lines].join("\n");
}

export function frameLines(frames: readonly Frame[]): string[] {
  return frames.slice(0, MOST_FRAMES).map(({ name, place }) => `    at ${name ? `${name} (${place})` : place}`);
}
