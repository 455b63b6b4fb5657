import { defineMethod, z } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { TRUE_ONLINE_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { lambda, stepSize } from "./params.ts";
import { LAMBDAS, STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "td-lambda",
  version: 1,
  title: "TD(λ)",
  description: "Linear temporal-difference learning with an eligibility trace.",
  paper: TRUE_ONLINE_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.05),
    lambda: lambda(0.8),
    traces: z
      .enum(["accumulating", "replacing"])
      .default("accumulating")
      .describe("Whether an active feature adds to its trace or sets it to 1."),
  }),
  search: { stepSize: STEP_SIZES, lambda: LAMBDAS },
  refuses: (stream, { traces }) =>
    onPolicyStateValues(stream) ??
    (traces === "replacing" && stream.featureKind === "real" ? "replacing traces need binary features" : undefined),
  create({ stream, state, params }) {
    const weights = state.float64(stream.featureCount);
    const trace = state.float64(stream.featureCount);
    return {
      predict: (features) => dot(weights, features),
      learn({ features, reward, nextFeatures, discount, first }) {
        const error = reward + discount * dot(weights, nextFeatures) - dot(weights, features);
        combine(trace, first ? 0 : stream.discount * params.lambda, trace, 1, features);
        if (params.traces === "replacing") {
          for (let i = 0; i < trace.length; i++) if (features[i] === 1) trace[i] = 1;
        }
        addScaled(weights, params.stepSize * error, trace);
      },
    };
  },
});
