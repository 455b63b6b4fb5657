import { defineMethod, z } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { AVERAGE_REWARD_PAPER } from "../papers.ts";
import { averageReward } from "./fit.ts";
import { ridge, stepSize } from "./params.ts";
import { RIDGES, SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "diff-gq1",
  version: 1,
  title: "Diff-GQ1",
  description: "Gradient TD for average reward, which treats the reward rate as one more weight.",
  paper: AVERAGE_REWARD_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.03), ridge }),
  search: { stepSize: SMALL_STEP_SIZES, ridge: RIDGES },
  refuses: averageReward,
  create({ stream, state, params: { stepSize, ridge } }) {
    // The dual weights ν, with `dualBias`, predict the TD error.
    const [weights, dual] = [state.float64(stream.featureCount), state.float64(stream.featureCount)];
    const scalars = state.record({ rate: 0, dualBias: 0 });
    return {
      predict: (features) => dot(weights, features),
      rewardRate: () => scalars.rate,
      learn({ features, reward, nextFeatures }) {
        const error = reward - scalars.rate + dot(weights, nextFeatures) - dot(weights, features);
        const expectedError = scalars.dualBias + dot(dual, features);
        scalars.dualBias += stepSize * (error - expectedError);
        addScaled(dual, stepSize * (error - expectedError), features);
        scalars.rate += stepSize * expectedError;
        combine(weights, 1 - stepSize * ridge, weights, stepSize * expectedError, features);
        addScaled(weights, -stepSize * expectedError, nextFeatures);
      },
    };
  },
});
