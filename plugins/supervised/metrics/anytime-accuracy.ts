import { defineMetric } from "perennial/plugin";
import { classifies } from "./applies.ts";
import { accuraciesOf } from "./stability.ts";
import { mean } from "./summaries.ts";

export default defineMetric({
  id: "anytime-accuracy",
  version: 1,
  title: "Anytime accuracy",
  description: "The mean test accuracy over the tasks met so far, averaged over the evaluations of --eval-every.",
  paper: {
    authors: "Caccia, Aljundi, Asadi, Tuytelaars, Pineau and Belilovsky",
    title: "New Insights on Reducing Abrupt Representation Change in Online Continual Learning",
    year: 2022,
    url: "https://arxiv.org/abs/2104.05025",
  },
  better: "higher",
  unit: "fraction",
  order: 6.1,
  needs: ["evaluations"],
  applies: classifies,
  create: () => ({ evaluate: (evaluation) => mean(accuraciesOf(evaluation)) }),
});
