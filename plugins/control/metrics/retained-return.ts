import { defineMetric } from "perennial/plugin";
import { meanOverTasks } from "../../supervised/metrics/summaries.ts";
import { RETURN } from "./returns.ts";

export default defineMetric({
  ...RETURN,
  id: "retained-return",
  title: "Retained return",
  description: "The mean return of test episodes on every task, after the last.",
  order: 32,
  applies: ({ tasks }) => tasks > 1,
  cells: (afterTask, _testedTask, tasks) => afterTask === tasks - 1,
  create: () => ({
    summarize: ({ tasks, score }) => meanOverTasks(0, tasks, (task) => score(tasks - 1, task)),
  }),
});
