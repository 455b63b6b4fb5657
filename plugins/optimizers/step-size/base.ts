// A wrapper runs its base at the starting step size and learns a factor on its steps. So the base needs no `stepSize`,
// and a wrapper that has learned nothing yet is its base.
import { type PluginReference, type SearchRanges, z } from "perennial/plugin";
import { stepsAround } from "../plain/ranges.ts";

export interface BaseParams {
  readonly base: PluginReference;
  readonly stepSize?: number;
}

export const startingStepSize = z
  .number()
  .positive()
  .optional()
  .describe("The step size to start from. Default: that of the base.");

/** Those of the default bases, whose parameters are not filled in where a wrapper is only described. */
const USUAL_STEP_SIZES = new Map([
  ["sgd", 0.01],
  ["adamw", 0.001],
]);

/** As for the plain optimisers, the middle lies a little below the base's own step size. A base without one has none. */
export function startingSteps({ base }: BaseParams): SearchRanges {
  const stepSize = baseNumber({ base }, "stepSize") ?? USUAL_STEP_SIZES.get(base.id);
  return stepSize ? { stepSize: stepsAround(0.4 * stepSize) } : {};
}

/** The base, with the wrapper's `stepSize` if one was given. */
export const baseOf = ({ base, stepSize }: BaseParams): PluginReference =>
  stepSize === undefined ? base : { ...base, params: { ...base.params, stepSize } };

/** One of the base's parameters, where it has such a number. */
export function baseNumber(params: BaseParams, name: string): number | undefined {
  const value = baseOf(params).params[name];
  return typeof value === "number" ? value : undefined;
}

/** The step size that a factor of 1 stands for. Of a base without one, the whole step counts as its direction. */
export const initialStepSize = (params: BaseParams): number => baseNumber(params, "stepSize") || 1;

export function refuseStepSize(_stream: unknown, { base, stepSize }: BaseParams): string | undefined {
  if (stepSize === undefined || "stepSize" in base.params) return undefined;
  return `its base, ${base.id}, has no stepSize to set. Leave stepSize out, and it starts from that base's own steps`;
}
