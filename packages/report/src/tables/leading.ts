import type { MetricInfo } from "@perennial/store";
import type { Board } from "../model.ts";

const FEWEST = 2;

/**
 * The metrics that a table shows, unasked, beside the one that ranks: online accuracy, plasticity and the best measure
 * of forgetting that its runs have. Where these are lacking, as on the other tracks, the ranking metric's closest kin.
 */
export function leadingMetrics({ spec, contest, metrics, headline }: Board): MetricInfo[] {
  const heldOut = ["held-out-forgetting", "backward-transfer"];
  const forgetting = [...(contest ? heldOut : heldOut.toReversed()), "forgetting"];
  const wanted = spec.track === "supervised" ? [["online-accuracy"], ["plasticity"], forgetting] : [];
  const leading = wanted
    .flatMap((ids) => ids.flatMap((id) => metrics.filter((metric) => metric.id === id)).slice(0, 1))
    .filter((metric) => metric !== headline);
  const kin = metrics.filter((metric) => metric !== headline && !leading.includes(metric));
  return [...leading, ...kin].slice(0, Math.max(FEWEST, leading.length));
}
