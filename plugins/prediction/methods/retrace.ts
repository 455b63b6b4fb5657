import { defineMethod, z } from "perennial/plugin";
import { GRAPE_PAPER } from "../papers.ts";
import { actionsOf } from "./actions.ts";
import { blockSize, entryOf, expected, inBlocks } from "./blocks.ts";
import { tabularActionValues } from "./fit.ts";
import { lambda, stepSize } from "./params.ts";
import { BLOCK_STEP_SIZES, LAMBDAS } from "./search.ts";

export default defineMethod({
  id: "retrace",
  version: 1,
  title: "Retrace(λ)",
  description: "Munos and others' off-policy return with ratios clipped at 1, blended into a table block by block.",
  paper: GRAPE_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.2), lambda: lambda(0.8), blockSize }),
  search: { stepSize: BLOCK_STEP_SIZES, lambda: LAMBDAS },
  refuses: tabularActionValues,
  create(context) {
    const { stream, state, params } = context;
    const values = state.float64(stream.featureCount);
    return {
      predict: (features) => values[entryOf(features)],
      learn: inBlocks(context, {
        back(transition, later) {
          const { features, reward, discount, ratio } = transition;
          const target = reward + discount * (expected(values, actionsOf(transition).next) + params.lambda * later);
          return { target, correction: Math.min(1, ratio) * (target - values[entryOf(features)]) };
        },
        assign(entry, target) {
          values[entry] += params.stepSize * (target - values[entry]);
        },
      }),
    };
  },
});
