import { defineMetric, type Results } from "perennial/plugin";
import { classifies } from "./applies.ts";
import { difference, meanOverTasks } from "./summaries.ts";

export default defineMetric({
  id: "held-out-forgetting",
  version: 1,
  title: "Forgetting",
  description:
    "A task's best test accuracy from right after it until before the last task, minus that at the end. " +
    "The mean over all tasks but the last.",
  paper: {
    authors: "Chaudhry, Dokania, Ajanthan and Torr",
    title: "Riemannian Walk for Incremental Learning: Understanding Forgetting and Intransigence",
    year: 2018,
    url: "https://arxiv.org/abs/1801.10112",
  },
  better: "lower",
  unit: "fraction",
  order: 4,
  optional: true,
  applies: classifies,
  cells: (afterTask, testedTask, tasks) => testedTask < tasks - 1 && afterTask >= testedTask,
  create: () => ({
    summarize: (results) =>
      meanOverTasks(0, results.tasks - 1, (task) =>
        difference(bestBeforeLast(results, task), results.score(results.tasks - 1, task)),
      ),
  }),
});

function bestBeforeLast(results: Results, task: number): number | undefined {
  let best = 0;
  for (let afterTask = task; afterTask < results.tasks - 1; afterTask++) {
    const score = results.score(afterTask, task);
    if (score === undefined) return undefined;
    best = Math.max(best, score);
  }
  return best;
}
