import { nonNegative, positive, type Value, z } from "perennial/plugin";

export const stepSize = (initial: number): z.ZodDefault<z.ZodNumber> => positive(initial).describe("The step size.");

export const weightDecay = (initial: number): z.ZodDefault<z.ZodNumber> =>
  nonNegative(initial).describe("Each step first shrinks the weights by the factor 1 - stepSize × weightDecay.");

export const noise = (initial: number): z.ZodDefault<z.ZodNumber> =>
  nonNegative(initial).describe("The standard deviation of the normal noise that joins the gradient.");

export const variant = z
  .enum(["released", "paper"])
  .default("released")
  .describe("Follow the authors' code, which gave the published results, or the paper as printed.");

/** A step against `direction`, with weight decay that is kept apart from it. */
export function descend(w: Value, direction: Value, params: { stepSize: number; weightDecay: number }): Value {
  return w.mul(1 - params.stepSize * params.weightDecay).sub(direction.mul(params.stepSize));
}
