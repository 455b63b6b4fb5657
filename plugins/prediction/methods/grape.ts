import { decay, defineMethod, z } from "perennial/plugin";
import { GRAPE_PAPER } from "../papers.ts";
import { actionsOf } from "./actions.ts";
import { blockSize, entryOf, expected, inBlocks } from "./blocks.ts";
import { tabularActionValues } from "./fit.ts";
import { lambda } from "./params.ts";
import { GAPS, LAMBDAS } from "./search.ts";

export default defineMethod({
  id: "grape",
  version: 1,
  title: "GRAPE",
  description: "Widens the gaps between action values by 1 / (1 - gap), which averages noise away with no step size.",
  paper: GRAPE_PAPER,
  track: "prediction",
  params: z.object({
    gap: decay(0.99).describe("The share of its own advantage that joins each action's target: the paper's α."),
    lambda: lambda(0),
    blockSize,
  }),
  search: { gap: GAPS, lambda: LAMBDAS },
  refuses: tabularActionValues,
  create(context) {
    const { stream, state, params } = context;
    // Ψ, which tends to V + A / (1 - gap), and the action values V + A that it stands for.
    const [widened, values] = [state.float64(stream.featureCount), state.float64(stream.featureCount)];
    return {
      predict: (features) => values[entryOf(features)],
      learn: inBlocks(context, {
        back(transition, later) {
          const { features, reward, discount, ratio } = transition;
          const { here, next } = actionsOf(transition);
          const own = widened[entryOf(features)];
          const oneStep = reward + discount * expected(widened, next) + params.gap * (own - expected(widened, here));
          const rest = discount * params.lambda * later;
          return { target: oneStep + rest, correction: ratio * (oneStep - own) + Math.min(1, ratio) * rest };
        },
        assign(entry, target) {
          widened[entry] = target;
        },
        finish(block) {
          for (const here of new Set(block.map((transition) => actionsOf(transition).here))) {
            const stateValue = expected(widened, here);
            for (const entry of here.map(({ features }) => entryOf(features))) {
              values[entry] = stateValue + (1 - params.gap) * (widened[entry] - stateValue);
            }
          }
        },
      }),
    };
  },
});
