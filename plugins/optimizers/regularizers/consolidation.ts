import { decay, type Model, nonNegative, positive, type SearchRanges, type Value, z } from "perennial/plugin";
import { stepSize, variant } from "../plain/descent.ts";
import { logRange, SGD_STEPS, TRACES } from "../plain/ranges.ts";

export const consolidationParams = z.object({
  stepSize: stepSize(0.01),
  strength: nonNegative(0.1).describe("How hard important weights are pulled toward their running mean."), // κ
  weightTrace: decay(0.999).describe("The share that the running mean of the weights keeps in each step."), // β_w
  importanceTrace: decay(0.999).describe("The share that the means behind the importance keep in each step."), // β_I
  variant,
});

/** Each measure of importance has a scale of its own, and so its own strengths. */
export const consolidationRanges = (weakest: number, strongest: number): SearchRanges => ({
  stepSize: SGD_STEPS,
  strength: logRange(weakest, strongest),
  weightTrace: TRACES,
  importanceTrace: TRACES,
});

type Params = z.output<typeof consolidationParams>;

export const epsilon = positive(0.001).describe("Added to the denominator of the importance.");

/** Inside a rule: takes in a sample, and returns a statistic of the samples so far. */
type Tracker = (sample: Value) => Value;

/** The rule of section 4.2, which the four methods share: w ← w - α (g + κ Ω (w - w̄)), with Ω their `importance`. */
export function consolidate(model: Model, params: Params, importance: (w: Value, g: Value) => Value): () => void {
  const anchor = weightMean(model, params);
  return model.rule(({ w, g }) => {
    const pull = importance(w, g).mul(w.sub(anchor(w)));
    return w.sub(g.add(pull.mul(params.strength)).mul(params.stepSize));
  });
}

/** A running mean from zero. Only the released code corrects its bias. */
export function importanceMean(model: Model, params: Params): Tracker {
  const mean = model.runningMean(params.importanceTrace);
  return (sample) => {
    const corrected = mean.push(sample);
    return params.variant === "released" ? corrected : mean.trace;
  };
}

/** The previous weights minus the present ones. The released code takes the weights before the first step as zero. */
export function weightChange(model: Model, params: Params): Tracker {
  const previous = model.vector();
  if (params.variant === "paper") previous.copyFrom(model.weights);
  return (w) => {
    const change = previous.sub(w);
    previous.set(w);
    return change;
  };
}

function weightMean(model: Model, params: Params): Tracker {
  if (params.variant === "released") {
    const mean = model.runningMean(params.weightTrace);
    return (w) => mean.push(w);
  }
  // Without a correction, a mean that started from zero would act as weight decay.
  const mean = model.vector();
  mean.copyFrom(model.weights);
  return (w) => mean.set(mean.lerp(w, 1 - params.weightTrace));
}
