import { type Estimate, pairedDifference } from "../../packages/report/src/stats/estimate.ts";
import type { Claim, Scale } from "./claim.ts";
import type { Contest } from "./contenders.ts";

export interface Verdict {
  /** The first side less the second, on the seeds that both completed. On the scale of ratios, of their logarithms. */
  readonly gap: Estimate | null;
  /** Undefined where the paper claims nothing. */
  readonly seen?: "yes" | "no" | "unclear";
}

/** Below this an error is rounding, and its logarithm would be noise or infinite. */
const LEAST_SCORE = 1e-12;
/** A smaller gap is a tie: two forms of one update must not be ranked by their rounding errors. */
const ROUNDING = 1e-10;

/** A claim is seen if the whole interval lies where the paper puts it, and refuted if none of it does. */
export function verdictOf({ relation = "better", margin }: Claim, { metric, sides }: Contest, scale: Scale): Verdict {
  const scaled = (value: number): number => {
    if (scale === "difference") return value;
    if (value < 0) throw new Error(`a ratio needs positive numbers, not ${value}`);
    return Math.log(Math.max(value, LEAST_SCORE));
  };
  const [first, other] = sides.map(({ scores }) => scores.map(scaled));
  const second = other.map((score, seed) => (Math.abs(score - first[seed]) < ROUNDING ? first[seed] : score));
  const gap = pairedDifference(first, second);
  if (relation === "unstated") return { gap };
  if (relation !== "better" && margin === undefined) throw new Error(`it must say what margin counts as ${relation}`);

  const sign = metric.better === "lower" ? -1 : 1;
  const leads = first.map((score, seed) => leadOf(sign * score, sign * second[seed]));
  // A mean would leave out the seeds that diverged, and flatter the side that lost more of them.
  const whole = leads.every(Number.isFinite) ? gap?.interval : undefined;
  const [low, high] = whole?.map((end) => sign * end).sort(ascending) ?? medianInterval(leads);
  const edge = margin === undefined ? 0 : scaled(margin);
  const [from, to] = [relation === "better" ? edge : -edge, relation === "alike" ? edge : Number.POSITIVE_INFINITY];
  return { gap, seen: low > from && high <= to ? "yes" : high <= from || low > to ? "no" : "unclear" };
}

const ascending = (a: number, b: number): number => Number(a > b) - Number(a < b);

/** A run that diverged is worse than any score. NaN where both did. */
function leadOf(first: number, second: number): number {
  const worst = (score: number): number => (Number.isNaN(score) ? Number.NEGATIVE_INFINITY : score);
  return worst(first) - worst(second);
}

/** The 95% interval of the median that the sign test gives. It needs only an order, and at least six values. */
export function medianInterval(values: readonly number[]): [low: number, high: number] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort(ascending);
  const n = sorted.length;
  let outside = 0;
  // `chance` is that exactly `outside` values lie below the median, and `tail` that at most so many do.
  for (let chance = 0.5 ** n, tail = chance; tail <= 0.025 && outside < n / 2; tail += chance) {
    chance *= (n - outside) / ++outside;
  }
  if (outside === 0) return [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
  return [sorted[outside - 1], sorted[n - outside]];
}
