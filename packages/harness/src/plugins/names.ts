// How a plugin is named, where a user's and a built-in may share an id.
import type { Definition } from "@perennial/core";

export type Side = "builtin" | "user";

/** An id as it was typed, a reference, a suite's choice, or a resolved record, which is told by its `version`. */
export type Name =
  string | { readonly id: string; readonly version?: number; readonly source?: string; readonly shipped?: boolean };

/** Who wrote a name: a shipped suite, or the plugins whose defaults led to it. Nobody, if the user typed it. */
export type Authors = readonly (Definition | "shipped")[];

export const authorsOf = (name: Name): Authors => (typeof name !== "string" && name.shipped ? ["shipped"] : []);

export const withSide = (id: string, side: Side): string => `${id}@${side}`;

/** The bare id, and the side if the name settles it. */
export function readName(name: Name): { id: string; side?: Side } {
  if (typeof name !== "string") {
    return name.version === undefined ? readName(name.id) : { id: name.id, side: name.source ? "user" : "builtin" };
  }
  const [, id = name, side] = /^(.+)@(builtin|user)$/.exec(name) ?? [];
  return { id, side: side as Side | undefined };
}

/** A label as it was before its plugins had namesakes. */
export const withoutSides = (label: string): string => label.replace(/@(builtin|user)\b/g, "");
