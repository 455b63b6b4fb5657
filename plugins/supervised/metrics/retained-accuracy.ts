import { defineMetric } from "perennial/plugin";
import { classifies } from "./applies.ts";
import { meanOverTasks } from "./summaries.ts";

export default defineMetric({
  id: "retained-accuracy",
  version: 1,
  title: "Retained accuracy",
  description: "The mean test accuracy over all tasks, after the last.",
  better: "higher",
  unit: "fraction",
  order: 6,
  applies: classifies,
  cells: (afterTask, _testedTask, tasks) => afterTask === tasks - 1,
  create: () => ({
    summarize: (results) => meanOverTasks(0, results.tasks, (task) => results.score(results.tasks - 1, task)),
  }),
});
