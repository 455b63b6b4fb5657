import { defineMethod, z } from "perennial/plugin";
import { addScaled } from "../linear.ts";
import { FORWARD_TD_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { forwardParams, learnForward } from "./forward-returns.ts";
import { createNetwork, hidden } from "./network.ts";
import { stepSize } from "./params.ts";
import { CUTOFFS, LAMBDAS, SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "forward-td",
  version: 1,
  title: "Forward TD(λ)",
  description: "Updates each state once, a few steps late, towards a truncated λ-return. It needs no trace.",
  paper: FORWARD_TD_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.015),
    ...forwardParams,
    hidden,
  }),
  search: { stepSize: SMALL_STEP_SIZES, lambda: LAMBDAS, cutoff: CUTOFFS },
  refuses: onPolicyStateValues,
  create(context) {
    const network = createNetwork(context);
    return learnForward(context, {
      predict: network.value,
      approach(features: Float64Array, target) {
        const error = target - network.differentiate(features);
        addScaled(network.weights, context.params.stepSize * error, network.gradient);
      },
    });
  },
});
