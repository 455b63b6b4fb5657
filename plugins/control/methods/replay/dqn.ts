import { type ControlTransition, defineMethod, z } from "perennial/plugin";
import { MER_PAPER } from "../../../supervised/methods/replay/papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, adam } from "../params.ts";
import { EPSILONS, optimizerSearch, REPLAYED_STEPS, TARGET_PERIODS } from "../search.ts";
import { createBuffer } from "./buffer.ts";
import { createLookahead, steps } from "./experience.ts";
import { createQNetwork, qNetworkParams } from "./q-network.ts";

export default defineMethod({
  ...AGENT,
  id: "dqn",
  title: "DQN",
  description: "Mnih and others' deep Q-network: a batch of the latest transitions in each step, and a target network.",
  paper: MER_PAPER,
  params: z.object({ optimizer: adam(0.0003), steps, ...qNetworkParams }),
  search: ({ optimizer }) => ({
    ...optimizerSearch(optimizer),
    steps: REPLAYED_STEPS,
    targetPeriod: TARGET_PERIODS,
    epsilon: EPSILONS,
  }),
  privileges: ["stored-samples"],
  refuses: discreteActions,
  create(context) {
    const { choices, targetsOf, descend, tick } = createQNetwork(context);
    const complete = createLookahead(context, context.params.steps);
    const buffer = createBuffer(context, "latest");
    return {
      ...choices,
      learn(transition: ControlTransition<number>) {
        for (const experience of complete(transition)) buffer.add(experience);
        const batch = buffer.draw(context.params.replay);
        if (batch.length > 0) descend(batch, targetsOf(batch));
        tick();
      },
    };
  },
});
