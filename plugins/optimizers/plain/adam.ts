import { decay, type Model, positive, type Value, z } from "perennial/plugin";

export const adamEpsilon = (initial: number): z.ZodDefault<z.ZodNumber> =>
  positive(initial).describe("Added to the root of the mean squared gradient, which Adam divides by.");

export const adamParams = {
  beta1: decay(0.9).describe("The share that Adam's mean of the gradient keeps in each step."),
  beta2: decay(0.999).describe("The share that Adam's mean of the squared gradient keeps in each step."),
  epsilon: adamEpsilon(1e-8),
};

/** For methods that their papers run on either optimiser. */
export const optimizerParams = {
  optimizer: z.enum(["sgd", "adam"]).default("sgd").describe("What takes the step."),
  ...adamParams,
};

export type AdamParams = z.output<z.ZodObject<typeof adamParams>>;

export interface Adam {
  /** Inside a rule: takes in a gradient and returns the direction to step against. */
  direction(gradient: Value): Value;
  /** Outside a rule: forgets both moments. */
  reset(): void;
}

/** The moments of Kingma and Ba, "Adam: A Method for Stochastic Optimization". */
export function createAdam(model: Model, params: AdamParams): Adam {
  const mean = model.runningMean(params.beta1);
  const meanSquare = model.runningMean(params.beta2);
  return {
    direction: (gradient) => mean.push(gradient).div(meanSquare.push(gradient.square()).sqrt().add(params.epsilon)),
    reset() {
      mean.reset();
      meanSquare.reset();
    },
  };
}
