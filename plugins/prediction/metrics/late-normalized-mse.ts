import { defineMetric } from "perennial/plugin";
import { mean } from "../../supervised/metrics/summaries.ts";
import { ERROR, isDiscounted } from "./errors.ts";

export default defineMetric({
  ...ERROR,
  id: "late-normalized-mse",
  title: "Late normalised MSE",
  description: "The normalised mean squared error over the second half of the windows.",
  order: 21,
  optional: true,
  applies: isDiscounted,
  create: () => ({
    summarize(results) {
      const curve = results.curve("normalized-mse");
      return mean(curve.slice(Math.floor(curve.length / 2)));
    },
  }),
});
