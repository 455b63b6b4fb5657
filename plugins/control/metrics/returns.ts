import { mean } from "../../supervised/metrics/summaries.ts";

export const RETURN = { version: 1, track: "control", better: "higher", unit: "number" } as const;

/** The mean of the last of `parts` equal parts of a curve. */
export const meanOfLast = (curve: readonly number[], parts: number): number | undefined =>
  mean(curve.slice(-Math.ceil(curve.length / parts)));
