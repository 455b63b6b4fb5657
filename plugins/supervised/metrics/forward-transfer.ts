import { defineMetric } from "perennial/plugin";
import { classifies } from "./applies.ts";
import { difference, meanOverTasks } from "./summaries.ts";

export default defineMetric({
  id: "forward-transfer",
  version: 1,
  title: "Forward transfer",
  description:
    "The mean gain in a task's test accuracy from the initial weights to just before it, over all but the first.",
  better: "higher",
  unit: "fraction",
  order: 9,
  applies: classifies,
  cells: (afterTask, testedTask) => testedTask > 0 && (afterTask === -1 || afterTask === testedTask - 1),
  create: () => ({
    summarize: (results) =>
      meanOverTasks(1, results.tasks, (task) => difference(results.score(task - 1, task), results.score(-1, task))),
  }),
});
