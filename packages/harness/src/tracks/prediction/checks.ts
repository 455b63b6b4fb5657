// A stream's mistakes must be reported as its own, and not pass for a method's divergence.
import type { PredictionFacts, PredictionStream, PredictionTransition, PredictionTruth } from "@perennial/core";
import { checkCounts, checkDiscount } from "../facts.ts";

/** Each fact is picked by name, so that nothing else of the stream reaches a method. */
export function factsOf(stream: PredictionStream): PredictionFacts {
  const { featureCount, discount, length, tasks = 1, window } = stream;
  if (typeof length !== "object") throw new TypeError("A stream's length must be { steps } or { episodes }.");
  checkCounts({ featureCount, tasks, window: window ?? 1, length: lengthOf(stream) });
  checkDiscount(discount);
  const { featureKind = "real", values = "state", criterion = "discounted", sampling = "trajectory" } = stream;
  const { offPolicy = false, provides = [] } = stream;
  return {
    featureCount,
    discount,
    length,
    tasks,
    featureKind,
    values,
    criterion,
    sampling,
    offPolicy,
    provides,
    window,
  };
}

export const lengthOf = ({ length }: Pick<PredictionFacts, "length">): number =>
  "steps" in length ? length.steps : length.episodes;

/** `ended` tells whether the transition before it was `last`, and is undefined where there was none. */
export function checkTransition(transition: PredictionTransition, facts: PredictionFacts, ended?: boolean): void {
  const { features, nextFeatures, reward, discount, ratio, first, last } = transition;
  const { featureCount } = facts;
  if (features?.length !== featureCount || nextFeatures?.length !== featureCount) {
    throw new RangeError(`A transition's features and nextFeatures must each have ${featureCount} numbers.`);
  }
  if (!Number.isFinite(reward + discount + ratio)) {
    throw new RangeError(`A transition needs a finite reward, discount and ratio, not ${[reward, discount, ratio]}.`);
  }
  // Methods rely on these three, and would learn wrong values without a sign.
  if (discount !== facts.discount && !(discount === 0 && last)) {
    throw new RangeError(
      `A transition's discount must be the stream's, ${facts.discount}, or 0 where it is last, not ${discount}.`,
    );
  }
  if (ratio !== 1 && !facts.offPolicy) {
    throw new RangeError(`A transition has a ratio of ${ratio}, so its stream must say offPolicy: true.`);
  }
  if (ended !== undefined && Boolean(first) !== ended) {
    throw new RangeError("A transition must be first if the one before it was last, and only then.");
  }
}

export function checkTruth({ values }: PredictionTruth, { featureCount }: PredictionFacts): void {
  if (values.some(({ features, value }) => features.length !== featureCount || !Number.isFinite(value))) {
    throw new RangeError(`Each of a stream's true values must be finite and have ${featureCount} features.`);
  }
  const total = values.reduce((sum, { weight }) => sum + weight, 0);
  if (!(Math.abs(total - 1) < 1e-6)) {
    throw new RangeError(`The weights of a stream's true values must sum to 1, not ${total}.`);
  }
}
