import { defineMetric } from "perennial/plugin";
import { classifies } from "./applies.ts";
import { difference, meanOverTasks } from "./summaries.ts";

export default defineMetric({
  id: "backward-transfer",
  version: 1,
  title: "Backward transfer",
  description: "The mean change in a task's test accuracy from right after it to the end, over all tasks but the last.",
  better: "higher",
  unit: "fraction",
  order: 8,
  applies: classifies,
  cells: (afterTask, testedTask, tasks) =>
    testedTask < tasks - 1 && (afterTask === testedTask || afterTask === tasks - 1),
  create: () => ({
    summarize: (results) =>
      meanOverTasks(0, results.tasks - 1, (task) =>
        difference(results.score(results.tasks - 1, task), results.score(task, task)),
      ),
  }),
});
