/**
 * A row of a bundle. In a contest, a SPEC names the row that was entered under it, whatever its search chose. Elsewhere
 * it names the row with exactly those parameters, as `--method` would.
 */
export type Side = string | Stretch;

/** A row, or a part of its curve. */
export interface Stretch {
  /** A SPEC. */
  readonly method: string;
  /** A SPEC, for a stream that was run with several models. */
  readonly model?: string;
  /** The mean of the metric's curve over these tasks, counted from 1, in place of its summary. */
  readonly tasks?: readonly [first: number, last: number];
}

/** What the text of a paper says about the order of two methods. Those of one paper and text count as one claim. */
export interface Claim {
  /** A short name, which the page explains. */
  readonly paper: string;
  readonly text: string;
  /** A SPEC. */
  readonly stream: string;
  /** Default: the one that ranks methods on the stream. */
  readonly metric?: string;
  readonly first: Side;
  readonly second: Side;
  /** What the paper says of the first beside the second. Default: better. */
  readonly relation?: "better" | "alike" | "no worse" | "unstated";
  /**
   * The least lead that counts as better (default: any), or the greatest gap that counts as alike or no worse (no
   * default). It is a factor such as 10 on the scale of ratios, and in the metric's units, such as 0.01 for a point, on
   * that of differences.
   */
  readonly margin?: number;
}

/** The default export of a file in tracks/. */
export interface ClaimSet {
  /** A page with the lines `<!-- perennial:start claims -->` and `<!-- perennial:end claims -->`, from the root. */
  readonly page: string;
  /** Bundles, or folders of them, from the root. */
  readonly bundles: readonly string[];
  /** Ratios suit errors, which are positive and differ by orders of magnitude between seeds. */
  readonly scale: "difference" | "ratio";
  /** A SPEC. A comparison in which neither side beats this row does not count. */
  readonly floor?: string;
  /** True while rows are still to be published. Their claims then wait, where otherwise they are a mistake. */
  readonly isOpen?: boolean;
  readonly claims: readonly Claim[];
}

export type Scale = ClaimSet["scale"];

type Setting = Pick<Claim, "paper" | "stream" | "metric">;
type Entry = readonly [text: string, first: Side, second: Side, more?: Pick<Claim, "relation" | "margin">];

/** One paper's claims about one stream. */
export function on(setting: Setting, ...entries: readonly Entry[]): Claim[] {
  return entries.map(([text, first, second, more]) => ({ ...setting, text, first, second, ...more }));
}
