import { functions, type Vec } from "@perennial/kernel";
import type { Activation } from "../api/layers.ts";
import type { Order } from "./layer.ts";

export const LEAK = 0.01;

interface ActivationKernel {
  /** Keeps zero at zero, and so keeps the padding clean. */
  apply(sum: Vec): Vec;
  /** `gradient` times the slope, which is read off the output. */
  back(gradient: Vec, output: Vec): Vec;
}

export const ACTIVATIONS: Record<Activation, ActivationKernel> = {
  none: { apply: (sum) => sum, back: (gradient) => gradient },
  relu: { apply: (sum) => sum.atLeast(0), back: (gradient, output) => output.gt(0).and(gradient) },
  "leaky-relu": {
    apply: (sum) => sum.atLeast(sum.mul(LEAK)),
    back: (gradient, output) => output.gt(0).select(gradient, gradient.mul(LEAK)),
  },
  tanh: { apply: functions.tanh, back: (gradient, output) => gradient.sub(gradient.mul(output).mul(output)) },
};

/**
 * The derivative before an activation, from the one of the same order after it. For the curvature, that is
 * `slope^2 * curvature + second derivative * gradient`, whose second term only tanh has.
 */
export function beforeActivation(activation: Activation, order: Order, after: Vec, gradient: Vec, output: Vec): Vec {
  const { back } = ACTIVATIONS[activation];
  const once = back(after, output);
  if (order === 1) return once;
  return back(activation === "tanh" ? once.sub(gradient.mul(output).mul(2)) : once, output);
}
