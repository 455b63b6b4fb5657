import { defineMethod, nonNegative, z } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { AVERAGE_REWARD_PAPER } from "../papers.ts";
import { averageReward } from "./fit.ts";
import { ridge, stepSize } from "./params.ts";
import { RIDGES, SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "gradient-dice",
  version: 1,
  title: "GradientDICE",
  description: "Estimates the reward rate by reweighing rewards with a learned density ratio. It learns no values.",
  paper: AVERAGE_REWARD_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.03),
    normalization: nonNegative(1).describe("How strongly the density ratio is held to a mean of 1."),
    ridge,
  }),
  search: { stepSize: SMALL_STEP_SIZES, normalization: [0.1, 1, 10], ridge: RIDGES },
  refuses: averageReward,
  create({ stream, state, params: { stepSize, normalization, ridge } }) {
    // The weights of τ and of ν. The `multiplier` is u.
    const [density, dual] = [state.float64(stream.featureCount), state.float64(stream.featureCount)];
    const scalars = state.record({ rate: 0, multiplier: 0 });
    return {
      predict: () => 0,
      rewardRate: () => scalars.rate,
      learn({ features, reward, nextFeatures }) {
        const [ratio, here, next] = [dot(density, features), dot(dual, features), dot(dual, nextFeatures)];
        const slope = next - here + normalization * scalars.multiplier;
        combine(density, 1 - stepSize * ridge, density, -stepSize * slope, features);
        addScaled(dual, stepSize * ratio, nextFeatures);
        addScaled(dual, -stepSize * (ratio + here), features);
        scalars.multiplier += stepSize * normalization * (ratio - 1 - scalars.multiplier);
        scalars.rate += stepSize * (ratio * reward - scalars.rate);
      },
    };
  },
});
