// What contests search. Agents of a family share these, so that none is tuned more finely than its rivals.
import type { PluginReference, SearchRanges } from "perennial/plugin";
import { logRange } from "../../prediction/methods/search.ts";

/** For a step size that the active features share. At 1 an update reaches its target. */
export const SHARED_STEP_SIZES = logRange(0.002, 2);

/** Short of 1, at which a sparse trace on an undiscounted stream would never drop a feature. */
export const LAMBDAS = [0, 0.6, 0.8, 0.9, 0.95];

export const EPSILONS = [0, 0.02, 0.05, 0.1];

/** Shorter than on-policy returns, since nothing corrects a replayed one for the policy that it followed. */
export const REPLAYED_STEPS = [1, 3, 5, 10];

export const TARGET_PERIODS = [50, 250, 1000];

/** The range for any other optimiser spans both kinds. */
const OPTIMIZER_STEP_SIZES = new Map([
  ["sgd", logRange(0.0003, 0.3)],
  ["adam", logRange(0.00001, 0.01)],
  ["adamw", logRange(0.00001, 0.01)],
]);

/** An optimiser's own range is meant for supervised streams. */
export const optimizerSearch = ({ id, params }: PluginReference, name = "optimizer"): SearchRanges =>
  "stepSize" in params ? { [`${name}.stepSize`]: OPTIMIZER_STEP_SIZES.get(id) ?? logRange(0.00001, 0.1) } : {};
