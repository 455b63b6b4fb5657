import { defineMetric } from "perennial/plugin";
import { classifies } from "./applies.ts";
import { meanOverTasks } from "./summaries.ts";

export default defineMetric({
  id: "learning-accuracy",
  version: 1,
  title: "Learning accuracy",
  description: "The mean test accuracy on each task right after it.",
  better: "higher",
  unit: "fraction",
  order: 7,
  applies: classifies,
  cells: (afterTask, testedTask) => afterTask === testedTask,
  create: () => ({
    summarize: (results) => meanOverTasks(0, results.tasks, (task) => results.score(task, task)),
  }),
});
