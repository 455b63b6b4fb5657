import type { Json } from "@perennial/store";
import type { Setting } from "./model.ts";

/** How a row came into a contest. */
export type Entrant = {
  /** The SPEC that was entered, such as `er:memory=500`. It is the same on every stream. */
  readonly name: string;
  /** A floor or a ceiling is shown beside every division, and is not ranked. */
  readonly role?: "plain" | "floor" | "ceiling";
  /** What the search chose. */
  readonly chosen: { readonly [parameter: string]: Json };
  /** How many settings it tried. */
  readonly tried: number;
  /** Parameters whose best value still lay at an end of those tried when the budget ran out. */
  readonly atEdge: readonly string[];
  /** The cap that the row breaks, in words, such as "500 stored samples". It is then not ranked. */
  readonly over?: string;
};

/** What tables need to know of a suite that has rules. */
export type Contest = {
  /** What to pass to `perennial enter --suite`. */
  readonly suite: string;
  /** The rules on a setting's stream, in a sentence. */
  rules(setting: Setting): string;
  /** Undefined for a row that was not tuned under the rules. */
  entrant(setting: Setting): Entrant | undefined;
};
