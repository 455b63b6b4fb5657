import type { z } from "@perennial/core";
import { InputError, suggest } from "../errors.ts";

export type KeyPath = readonly PropertyKey[];

/** As in `streams[1].window`. */
export const pathText = (keys: KeyPath): string =>
  keys.map((key, index) => (typeof key === "number" ? `[${key}]` : `${index > 0 ? "." : ""}${String(key)}`)).join("");

/** What `schema` makes of `content`, or else an error that names the place of the most telling mistake. */
export function conform<Schema extends z.ZodType>(
  schema: Schema,
  content: unknown,
  placeOf: (keys: KeyPath) => string = pathText,
): z.output<Schema> {
  const result = schema.safeParse(content, { reportInput: true, error: wording });
  if (result.success) return result.data;
  const { keys, message } = innermost(result.error.issues, []);
  throw new InputError(`${placeOf(keys)}: ${message}`);
}

const TYPES: Record<string, string> = {
  array: "a list",
  object: "a mapping of keys to values",
  record: "a mapping of keys to values",
  string: "text",
  int: "a whole number",
  number: "a number",
};

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case "unrecognized_keys": {
      const known = Object.keys((issue.inst as z.ZodObject).shape).filter((key) => key !== "$schema");
      const isEntry = known.includes("params");
      const hint = isEntry ? ' An entry has the form { id: er, params: { memory: 200 } }, or "er:memory=200".' : "";
      return `there is no such key. ${suggest(issue.keys[0], known)}${hint}`;
    }
    case "invalid_type":
      return issue.input === undefined ? "this key is missing." : `must be ${TYPES[issue.expected] ?? issue.expected}.`;
    case "invalid_value":
      return `must be ${issue.values.join(" or ")}.`;
    case "too_small":
      return issue.origin === "array" ? "must not be empty." : `must be at least ${issue.minimum}.`;
    case "too_big":
      return `must be at most ${issue.maximum}.`;
    default:
      return undefined;
  }
}

/** The most telling issue: a mistyped key before the key that it leaves missing, and within a union the form meant. */
function innermost(issues: readonly z.core.$ZodIssue[], outer: KeyPath): { keys: KeyPath; message: string } {
  const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
  const keys = [...outer, ...issue.path];
  if (issue.code === "unrecognized_keys") return { keys: [...keys, issue.keys[0]], message: issue.message };
  if (issue.code !== "invalid_union") return { keys, message: issue.message };
  const meant = issue.errors.find(([{ code, path }]) => code !== "invalid_type" || path.length > 0);
  if (meant) return innermost(meant, keys);
  const forms = issue.errors.map(([{ message }]) => message.replace(/^must be |\.$/g, ""));
  return { keys, message: `must be ${forms.join(", or ")}.` };
}
