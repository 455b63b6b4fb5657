import { defineMethod, z } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { TRUE_ONLINE_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { lambda, stepSize } from "./params.ts";
import { LAMBDAS, STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "true-online-td",
  version: 1,
  title: "True online TD(λ)",
  description: "Gives exactly the weights of the online λ-return algorithm, at about the cost of TD(λ).",
  paper: TRUE_ONLINE_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.05), lambda: lambda(0.8) }),
  search: { stepSize: STEP_SIZES, lambda: LAMBDAS },
  refuses: onPolicyStateValues,
  create({ stream, state, params: { stepSize, lambda } }) {
    const weights = state.float64(stream.featureCount);
    const dutchTrace = state.float64(stream.featureCount);
    const old = state.record({ value: 0 });
    return {
      predict: (features) => dot(weights, features),
      learn({ features, reward, nextFeatures, discount, first }) {
        const decay = first ? 0 : stream.discount * lambda;
        const value = dot(weights, features);
        const nextValue = dot(weights, nextFeatures);
        const error = reward + discount * nextValue - value;
        const change = first ? 0 : value - old.value;
        combine(dutchTrace, decay, dutchTrace, 1 - stepSize * decay * dot(dutchTrace, features), features);
        addScaled(weights, stepSize * (error + change), dutchTrace);
        addScaled(weights, -stepSize * change, features);
        old.value = nextValue;
      },
    };
  },
});
