import { defineMetric } from "perennial/plugin";
import { hasOldTasks } from "./applies.ts";
import { meanOfLowest, STABILITY_GAP } from "./stability.ts";

export default defineMetric({
  id: "min-accuracy",
  version: 1,
  title: "Minimum accuracy",
  description:
    "A task's lowest test accuracy in the evaluations of --eval-every after it ended. The mean over all tasks but the last.",
  paper: STABILITY_GAP,
  better: "higher",
  unit: "fraction",
  order: 6.2,
  needs: ["evaluations"],
  applies: hasOldTasks,
  create: ({ state }) => ({
    evaluate: meanOfLowest(state),
    summarize: ({ curve }) => curve("min-accuracy").at(-1),
  }),
});
