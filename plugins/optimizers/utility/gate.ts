import { decay, type Model, type Operand, type SearchRange, type Value, z } from "perennial/plugin";
import { variant } from "../plain/descent.ts";

export const utilityParams = {
  utilityTrace: decay(0.999).describe("The share that the running mean of the utility keeps in each step."), // β_u
  order: z
    .literal([1, 2])
    .default(1)
    .describe("The terms of the utility's Taylor series: 2 adds HesScale's estimate of the curvature."),
  variant,
};

export const UTILITY_TRACES: SearchRange = [0.9, 0.999, 0.9999];

export type GateParams = z.output<z.ZodObject<typeof utilityParams>> & { readonly scaling: "global" | "local" };

/** How far each weight is open to change. */
export interface Gate {
  /** Call it after the backward pass and before the rule. */
  prepare(): void;
  /** Inside a rule: one minus the scaled utility, from 0 for the most useful weights to 1 for the least. */
  opening(w: Value, g: Value): Value;
  /** 1 for the weights that take noise, else 0. */
  readonly perturbed: Operand;
}

/** The least that utilities are divided by. A largest utility of zero would give NaN, and a negative one flip the order. */
export const LEAST_SCALE = 1e-12;

/** The estimated rise in the loss if a weight were set to zero: equation 2. */
export function weightUtility(w: Value, g: Value, curvature?: Value): Value {
  const firstOrder = g.mul(w).neg();
  return curvature === undefined ? firstOrder : firstOrder.add(curvature.mul(w.square()).mul(0.5));
}

/** A utility for each weight: algorithms 1 and 2. */
export function weightGate(model: Model, params: GateParams): Gate {
  const meanUtility = model.runningMean(params.utilityTrace);
  const curvature = params.order === 2 ? model.vector() : undefined;

  function scaleOf(utility: Value): Value {
    if (params.scaling === "local") return utility.norm("row");
    // The released code takes the largest before the bias correction, so its gates are sharper early in a run.
    return (params.variant === "released" ? meanUtility.trace : utility).max();
  }

  return {
    perturbed: 1,
    prepare() {
      if (curvature !== undefined) model.curvature(curvature);
    },
    opening(w, g) {
      const utility = meanUtility.push(weightUtility(w, g, curvature));
      // 1 - sigmoid(x) is sigmoid(-x), and the reciprocal spares every weight a division.
      return utility.mul(scaleOf(utility).atLeast(LEAST_SCALE).reciprocal().neg()).sigmoid();
    },
  };
}
