import { defineMethod, z } from "perennial/plugin";
import { lambda } from "../../../prediction/methods/params.ts";
import { FORWARD_TD_PAPER } from "../../../prediction/papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, epsilon, hidden, sgd } from "../params.ts";
import { EPSILONS, LAMBDAS, optimizerSearch } from "../search.ts";
import { createActionNetworks } from "./action-networks.ts";
import { sarsaAgent } from "./on-policy.ts";

export default defineMethod({
  ...AGENT,
  id: "network-sarsa",
  title: "Sarsa(λ) with networks",
  description: "An accumulating trace of the gradients of a network for each action: the baseline of forward Sarsa(λ).",
  paper: FORWARD_TD_PAPER,
  params: z.object({ optimizer: sgd(0.01), lambda: lambda(0.6), epsilon: epsilon(0.05), hidden: hidden([50]) }),
  search: ({ optimizer }) => ({ ...optimizerSearch(optimizer), lambda: LAMBDAS, epsilon: EPSILONS }),
  refuses: discreteActions,
  create(context) {
    const { models, optimizers, predict, forward } = createActionNetworks(context);
    const decay = context.stream.discount * context.params.lambda;
    const traces = models.map((model) => {
      const values = model.vector();
      const error = model.scalar();
      // The optimiser is handed the trace times the error as its gradient.
      const handed = model.vector();
      const advance = model.rule(({ g }) => {
        handed.set(values.set(values.mul(decay).add(g)).mul(error).neg());
      });
      return { values, error, handed, advance };
    });
    return sarsaAgent(context, {
      predict,
      learn({ features: pair, reward, nextFeatures: nextPair, discount, first }) {
        const error = reward + discount * predict(nextPair) - predict(pair);
        for (const [action, trace] of traces.entries()) {
          if (first) trace.values.fill(0);
          forward({ observation: pair.observation, action });
          models[action].backwardFrom([Number(action === pair.action)]);
          trace.error.value = error;
          trace.advance();
          models[action].gradient.copyFrom(trace.handed);
          optimizers[action].step();
        }
      },
    });
  },
});
