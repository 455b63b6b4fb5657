import { defineMethod, z } from "perennial/plugin";
import { addScaled, dot } from "../linear.ts";
import { AVERAGE_REWARD_PAPER } from "../papers.ts";
import { averageReward } from "./fit.ts";
import { stepSize } from "./params.ts";
import { SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "diff-sgq",
  version: 1,
  title: "Diff-SGQ",
  description: "Semi-gradient TD for the reward rate and the differential values. Off-policy it can diverge.",
  paper: AVERAGE_REWARD_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.03) }),
  search: { stepSize: SMALL_STEP_SIZES },
  refuses: averageReward,
  create({ stream, state, params }) {
    const weights = state.float64(stream.featureCount);
    const estimate = state.record({ rate: 0 });
    return {
      predict: (features) => dot(weights, features),
      rewardRate: () => estimate.rate,
      learn({ features, reward, nextFeatures }) {
        const error = reward - estimate.rate + dot(weights, nextFeatures) - dot(weights, features);
        addScaled(weights, params.stepSize * error, features);
        estimate.rate += params.stepSize * error;
      },
    };
  },
});
