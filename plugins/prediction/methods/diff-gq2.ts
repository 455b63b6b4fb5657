import { defineMethod, z } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { AVERAGE_REWARD_PAPER } from "../papers.ts";
import { averageReward } from "./fit.ts";
import { ridge, stepSize } from "./params.ts";
import { RIDGES, SMALL_STEP_SIZES } from "./search.ts";

/** What an update needs of a transition. `descent` is its features less its next ones. */
type Sample = { features: Float64Array; descent: Float64Array; reward: number };

export default defineMethod({
  id: "diff-gq2",
  version: 1,
  title: "Diff-GQ2",
  description: "Gradient TD for average reward from pairs of samples, whose difference is free of the reward rate.",
  paper: AVERAGE_REWARD_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.03),
    rateStepSize: z
      .number()
      .positive()
      .nullable()
      .default(null)
      .describe("That of the reward rate. Default: stepSize."),
    ridge,
  }),
  search: { stepSize: SMALL_STEP_SIZES, ridge: RIDGES },
  refuses: (stream) =>
    averageReward(stream) ??
    (stream.sampling === "independent" ? undefined : "it needs independent samples, and the stream is a trajectory"),
  create({ stream, state, params: { stepSize, rateStepSize, ridge } }) {
    const [weights, dual] = [state.float64(stream.featureCount), state.float64(stream.featureCount)];
    const kept = state.record({ rate: 0, pair: [] as Sample[] });
    return {
      predict: (features) => dot(weights, features),
      rewardRate: () => kept.rate,
      learn({ features, reward, nextFeatures }) {
        const descent = combine(new Float64Array(features.length), 1, features, -1, nextFeatures);
        if (kept.pair.push({ features, descent, reward }) < 2) return;
        const [one, two] = kept.pair.splice(0);
        const [rateOne, rateTwo] = [one.reward - dot(weights, one.descent), two.reward - dot(weights, two.descent)];
        const expectedError = dot(dual, one.features);
        addScaled(dual, stepSize * (rateOne - rateTwo - expectedError), one.features);
        // Equation 41 adds the second sample's term. Descent on the paper's objective subtracts it.
        combine(weights, 1 - stepSize * ridge, weights, stepSize * expectedError, one.descent);
        addScaled(weights, -stepSize * expectedError, two.descent);
        kept.rate += (rateStepSize ?? stepSize) * ((rateOne + rateTwo) / 2 - kept.rate);
      },
    };
  },
});
