import { defineMetric } from "perennial/plugin";
import { mean } from "../../supervised/metrics/summaries.ts";
import { RETURN } from "./returns.ts";

export default defineMetric({
  ...RETURN,
  id: "return",
  title: "Return",
  description: "The mean return of the training episodes that end in a window, averaged over the windows.",
  order: 30,
  create: () => ({
    observe: ({ episode }) => episode?.return,
    // A mean over all episodes would weigh most the stretches in which they were short.
    summarize: (results) => mean(results.curve("return")),
  }),
});
