import { defineMetric } from "perennial/plugin";
import { mean } from "../../supervised/metrics/summaries.ts";
import { AVERAGE_REWARD_PAPER } from "../papers.ts";
import { ERROR } from "./errors.ts";

const SPAN = 100;

export default defineMetric({
  ...ERROR,
  id: "reward-rate-error",
  title: "Final reward-rate error",
  description: `The absolute error of the estimated reward rate, when that is averaged over the last ${SPAN} steps.`,
  paper: AVERAGE_REWARD_PAPER,
  applies: ({ criterion }) => criterion === "average",
  create({ state }) {
    const recent = state.float64(SPAN);
    const seen = state.record({ count: 0 });
    return {
      observe({ rewardRate }) {
        if (rewardRate !== undefined) recent[seen.count++ % SPAN] = rewardRate;
        return undefined;
      },
      probe({ truth: { rewardRate } }) {
        const estimate = mean([...recent.subarray(0, seen.count)]);
        return estimate === undefined || rewardRate === undefined ? undefined : Math.abs(estimate - rewardRate);
      },
      summarize: (results) => results.curve("reward-rate-error").at(-1),
    };
  },
});
