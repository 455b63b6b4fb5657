import { defineMethod, z } from "perennial/plugin";
import { addScaled, combine } from "../linear.ts";
import { FORWARD_TD_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { createNetwork, hidden } from "./network.ts";
import { lambda, stepSize } from "./params.ts";
import { LAMBDAS, SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "network-td",
  version: 1,
  title: "TD(λ) with a network",
  description: "An accumulating trace of the network's gradients: the baseline of forward TD(λ).",
  paper: FORWARD_TD_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.003), lambda: lambda(0.9), hidden }),
  search: { stepSize: SMALL_STEP_SIZES, lambda: LAMBDAS },
  refuses: onPolicyStateValues,
  create(context) {
    const { stream, state, params } = context;
    const network = createNetwork(context);
    const trace = state.float64(network.weights.length);
    return {
      predict: network.value,
      learn({ features, reward, nextFeatures, discount, first }) {
        const error = reward + discount * network.value(nextFeatures) - network.differentiate(features);
        combine(trace, first ? 0 : stream.discount * params.lambda, trace, 1, network.gradient);
        addScaled(network.weights, params.stepSize * error, trace);
      },
    };
  },
});
