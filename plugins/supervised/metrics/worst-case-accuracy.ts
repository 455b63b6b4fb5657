import { defineMetric } from "perennial/plugin";
import { hasOldTasks } from "./applies.ts";
import { meanOfLowest, STABILITY_GAP } from "./stability.ts";

export default defineMetric({
  id: "worst-case-accuracy",
  version: 1,
  title: "Worst-case accuracy",
  description:
    "The mean test accuracy at the end, with each task but the last at its lowest in the evaluations of --eval-every.",
  paper: STABILITY_GAP,
  better: "higher",
  unit: "fraction",
  order: 6.3,
  needs: ["evaluations"],
  applies: hasOldTasks,
  create({ state }) {
    const minimum = meanOfLowest(state);
    return {
      evaluate(evaluation) {
        const { tasks } = evaluation;
        const old = tasks.length - 1;
        return (tasks[old].accuracy + old * (minimum(evaluation) ?? 0)) / tasks.length;
      },
      summarize: ({ curve }) => curve("worst-case-accuracy").at(-1),
    };
  },
});
