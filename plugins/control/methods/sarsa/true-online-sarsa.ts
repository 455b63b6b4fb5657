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
  id: "true-online-sarsa",
  title: "True online Sarsa(λ)",
  description: "Gives the action values of the online λ-return algorithm, at about the cost of Sarsa(λ).",
  paper: TRUE_ONLINE_PAPER,
  params: z.object({ stepSize: sharedStepSize(0.1), lambda: lambda(0.8), epsilon: epsilon(0.05), cutoff }),
  search: { stepSize: SHARED_STEP_SIZES, lambda: LAMBDAS, epsilon: EPSILONS },
  refuses: discreteActions,
  create(context) {
    const { stream, state, params } = context;
    const { size, stepSize, dot, addScaled } = pairSpace(stream, params.stepSize);
    const weights = state.float64(size);
    const dutchTrace = new SparseTrace(state, stream.featureCount, stream.actionCount, params.cutoff);
    const old = state.record({ value: 0 });
    return sarsaAgent(context, {
      predict: (pair) => dot(weights, pair),
      learn({ features: pair, reward, nextFeatures: nextPair, discount, first }) {
        const [value, nextValue] = [dot(weights, pair), dot(weights, nextPair)];
        const change = first ? 0 : value - old.value;
        dutchTrace.advance(first ? 0 : stream.discount * params.lambda, pair.observation);
        addScaled(dutchTrace.values, 1 - stepSize * dot(dutchTrace.values, pair), pair);
        dutchTrace.addTo(weights, stepSize * (reward + discount * nextValue - value + change));
        addScaled(weights, -stepSize * change, pair);
        old.value = nextValue;
      },
    });
  },
});
