import { defineMetric } from "perennial/plugin";
import { hasOldTasks } from "./applies.ts";
import { accuraciesOf, STABILITY_GAP } from "./stability.ts";
import { mean } from "./summaries.ts";

export default defineMetric({
  id: "old-task-accuracy",
  version: 1,
  title: "Accuracy on old tasks",
  description:
    "The mean test accuracy over the finished tasks, at each evaluation of --eval-every. Its dips are the stability gap.",
  paper: STABILITY_GAP,
  better: "neither",
  unit: "fraction",
  needs: ["evaluations"],
  applies: hasOldTasks,
  create: () => ({ evaluate: (evaluation) => mean(accuraciesOf(evaluation).slice(0, -1)) }),
});
