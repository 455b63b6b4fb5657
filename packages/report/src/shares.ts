import type { MetricInfo, RunSummary } from "@perennial/store";
import type { Estimate } from "./stats/estimate.ts";

const SHARE = /(^|-)accuracy$|^(plasticity|idle-units|calibration-error)$/;

/**
 * The ids of the metrics that cannot leave 0 to 1. A unit does not tell, since backward transfer and relative error are
 * fractions too, and neither do a few values that happen to be positive. So the name must say it, and no run deny it.
 */
export function sharesAmong(metrics: readonly MetricInfo[], runs: readonly RunSummary[]): string[] {
  const denies = ({ outcome }: RunSummary, id: string): boolean =>
    outcome.status === "completed" && (outcome.metrics[id] < 0 || outcome.metrics[id] > 1);
  // An accuracy of which less is better is a loss of accuracy, and has a sign.
  const named = ({ id, better }: MetricInfo): boolean =>
    SHARE.test(id) && !(id.endsWith("accuracy") && better === "lower");
  return metrics
    .filter((metric) => metric.unit === "fraction" && named(metric) && !runs.some((run) => denies(run, metric.id)))
    .map(({ id }) => id);
}

/** The true mean of a share lies in 0 to 1, so the cut interval covers it exactly as often as the whole one. */
export function asShare(value: Estimate): Estimate {
  const { interval } = value;
  return { ...value, interval: interval && [Math.max(0, interval[0]), Math.min(1, interval[1])] };
}
