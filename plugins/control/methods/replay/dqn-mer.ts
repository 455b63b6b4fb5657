import { type ControlTransition, count, defineMethod, fraction, z } from "perennial/plugin";
import { MER_PAPER } from "../../../supervised/methods/replay/papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, adam } from "../params.ts";
import { EPSILONS, optimizerSearch, TARGET_PERIODS } from "../search.ts";
import { createBuffer } from "./buffer.ts";
import { createLookahead } from "./experience.ts";
import { createQNetwork, qNetworkParams } from "./q-network.ts";

export default defineMethod({
  ...AGENT,
  id: "dqn-mer",
  title: "DQN with MER",
  description:
    "DQN that steps through the current transition and a reservoir's one by one, and keeps part of the change.",
  paper: MER_PAPER,
  params: z.object({
    optimizer: adam(0.0003),
    batches: count(1).describe("Batches for each transition."),
    withinBatchRate: fraction(1).describe("The share of a batch's change that is kept (beta)."),
    acrossBatchRate: fraction(0.3).describe("The share of all the batches' change that is kept (gamma)."),
    ...qNetworkParams,
  }),
  search: ({ optimizer }) => ({
    ...optimizerSearch(optimizer),
    acrossBatchRate: [0.03, 0.1, 0.3, 1],
    targetPeriod: TARGET_PERIODS,
    epsilon: EPSILONS,
  }),
  privileges: ["stored-samples"],
  refuses: discreteActions,
  create(context) {
    const { params } = context;
    const { model, choices, targetsOf, descend, tick } = createQNetwork(context);
    const complete = createLookahead(context, 1);
    const buffer = createBuffer(context, "reservoir");

    /** Makes the function that runs `train`, and keeps `share` of what it does to the weights: Reptile's update. */
    function reptile(share: number): (train: () => void) => void {
      const start = model.vector();
      const pullBack = model.rule(({ w }) => start.lerp(w, share));
      return (train) => {
        if (share < 1) start.copyFrom(model.weights);
        train();
        if (share < 1) pullBack();
      };
    }
    const [withinBatch, acrossBatches] = [reptile(params.withinBatchRate), reptile(params.acrossBatchRate)];

    return {
      ...choices,
      learn(transition: ControlTransition<number>) {
        const [current] = complete(transition);
        buffer.add(current);
        acrossBatches(() => {
          for (let index = 0; index < params.batches; index++) {
            const batch = [current, ...buffer.draw(params.replay)];
            const targets = targetsOf(batch);
            withinBatch(() => {
              for (let row = 0; row < batch.length; row++) descend([batch[row]], [targets[row]]);
            });
          }
        });
        tick();
      },
    };
  },
});
