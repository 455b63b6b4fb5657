import { defineMetric } from "perennial/plugin";
import { mean } from "../../supervised/metrics/summaries.ts";
import { RETURN } from "./returns.ts";

export default defineMetric({
  ...RETURN,
  id: "discounted-return",
  title: "Discounted return",
  description: "As the return, with each reward weighted by the stream's discount to the power of its time.",
  order: 34,
  create: () => ({
    observe: ({ episode }) => episode?.discountedReturn,
    summarize: (results) => mean(results.curve("discounted-return")),
  }),
});
