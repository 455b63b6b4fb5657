import { defineMethod, z } from "perennial/plugin";
import { addScaled, dot } from "../linear.ts";
import { LEAST_SQUARES_PAPER } from "../papers.ts";
import { stateValues } from "./fit.ts";
import { lambda, stepSize } from "./params.ts";
import { logRange, SHORT_LAMBDAS, STEP_SIZES } from "./search.ts";
import { createTrace } from "./trace.ts";

export default defineMethod({
  id: "off-policy-td",
  version: 1,
  title: "Off-policy TD(λ)",
  description: "TD(λ) with importance sampling and no gradient correction. It can diverge at every step size.",
  paper: LEAST_SQUARES_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.01),
    lambda: lambda(0.3),
    schedule: z
      .enum(["constant", "harmonic"])
      .default("constant")
      .describe("A harmonic schedule divides the step size by the number of steps so far."),
  }),
  search: ({ schedule }) => ({
    stepSize: schedule === "harmonic" ? logRange(0.1, 100) : STEP_SIZES,
    lambda: SHORT_LAMBDAS,
  }),
  refuses: stateValues,
  create(context) {
    const { stream, state, params } = context;
    const weights = state.float64(stream.featureCount);
    const trace = createTrace(context);
    const clock = state.record({ steps: 0 });
    return {
      predict: (features) => dot(weights, features),
      learn(transition) {
        const { features, reward, nextFeatures, discount, ratio } = transition;
        trace.advance(transition);
        const error = reward + discount * dot(weights, nextFeatures) - dot(weights, features);
        const divisor = params.schedule === "harmonic" ? ++clock.steps : 1;
        addScaled(weights, (params.stepSize / divisor) * ratio * error, trace.values);
      },
    };
  },
});
