import { defineMethod, z } from "perennial/plugin";
import { lambda } from "../../../prediction/methods/params.ts";
import { TRUE_ONLINE_PAPER } from "../../../prediction/papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, epsilon, sharedStepSize } from "../params.ts";
import { EPSILONS, LAMBDAS, SHARED_STEP_SIZES } from "../search.ts";
import { pairSpace } from "../sparse.ts";
import { cutoff, SparseTrace } from "../trace.ts";
import { sarsaAgent } from "./on-policy.ts";

export default defineMethod({
  ...AGENT,
  id: "sarsa-lambda",
  title: "Sarsa(λ)",
  description: "Linear action values with an eligibility trace.",
  paper: TRUE_ONLINE_PAPER,
  params: z.object({
    stepSize: sharedStepSize(0.1),
    lambda: lambda(0.8),
    epsilon: epsilon(0.05),
    traces: z
      .enum(["accumulating", "replacing"])
      .default("accumulating")
      .describe("Whether an active feature adds to its trace or sets it to 1."),
    cutoff,
  }),
  search: { stepSize: SHARED_STEP_SIZES, lambda: LAMBDAS, epsilon: EPSILONS },
  refuses: (stream, { traces }) =>
    discreteActions(stream) ??
    (traces === "replacing" && stream.featureKind === "real" ? "replacing traces need binary features" : undefined),
  create(context) {
    const { stream, state, params } = context;
    const { size, stepSize, dot, addScaled } = pairSpace(stream, params.stepSize);
    const weights = state.float64(size);
    const trace = new SparseTrace(state, stream.featureCount, stream.actionCount, params.cutoff);
    return sarsaAgent(context, {
      predict: (pair) => dot(weights, pair),
      learn({ features: pair, reward, nextFeatures: nextPair, discount, first }) {
        const error = reward + discount * dot(weights, nextPair) - dot(weights, pair);
        trace.advance(first ? 0 : stream.discount * params.lambda, pair.observation);
        if (params.traces === "replacing") {
          const { indices, values } = pair.observation;
          for (let at = 0; at < indices.length; at++) {
            if (values[at] !== 0) trace.values[indices[at] * stream.actionCount + pair.action] = 0;
          }
        }
        addScaled(trace.values, 1, pair);
        trace.addTo(weights, stepSize * error);
      },
    });
  },
});
