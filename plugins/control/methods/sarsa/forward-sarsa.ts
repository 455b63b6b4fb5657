import { defineMethod, z } from "perennial/plugin";
import { forwardParams, learnForward } from "../../../prediction/methods/forward-returns.ts";
import { lambda } from "../../../prediction/methods/params.ts";
import { CUTOFFS } from "../../../prediction/methods/search.ts";
import { FORWARD_TD_PAPER } from "../../../prediction/papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, epsilon, hidden, sgd } from "../params.ts";
import { EPSILONS, LAMBDAS, optimizerSearch } from "../search.ts";
import type { Pair } from "../sparse.ts";
import { createActionNetworks } from "./action-networks.ts";
import { sarsaAgent } from "./on-policy.ts";

export default defineMethod({
  ...AGENT,
  id: "forward-sarsa",
  title: "Forward Sarsa(λ)",
  description: "Updates a network for each action once a step, a little late, towards a truncated λ-return.",
  paper: FORWARD_TD_PAPER,
  params: z.object({
    optimizer: sgd(0.01),
    ...forwardParams,
    lambda: lambda(0.6),
    epsilon: epsilon(0.05),
    hidden: hidden([50]),
  }),
  search: ({ optimizer }) => ({ ...optimizerSearch(optimizer), lambda: LAMBDAS, epsilon: EPSILONS, cutoff: CUTOFFS }),
  refuses: discreteActions,
  create(context) {
    const { models, optimizers, predict, forward } = createActionNetworks(context);
    function approach(pair: Pair, target: number): void {
      models[pair.action].backwardFrom([forward(pair) - target]);
      optimizers[pair.action].step();
    }
    return sarsaAgent(context, learnForward(context, { predict, approach }));
  },
});
