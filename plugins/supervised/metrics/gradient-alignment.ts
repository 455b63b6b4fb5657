import { count, defineMetric } from "perennial/plugin";
import { MER_PAPER } from "../methods/replay/papers.ts";
import { sampled, spacing } from "./sampled.ts";

export default defineMetric({
  id: "gradient-alignment",
  version: 1,
  title: "Gradient alignment",
  description: "The mean dot product of an incoming sample's gradient with a past one's. Below zero, they interfere.",
  paper: MER_PAPER,
  better: "neither",
  unit: "number",
  optional: true,
  params: spacing(1).extend({
    samples: count(32).describe("How many incoming samples, and how many past ones, each measurement pairs."),
  }),
  create: (context) =>
    sampled(context, ({ model, samples }) => {
      const incoming = samples("next", context.params.samples);
      const past = incoming && samples("past", context.params.samples);
      if (!incoming || !past) return undefined;
      // The mean dot product over all pairs is the dot product of the two mean gradients.
      model.backward(incoming);
      const first = model.gradient.edit((values) => values.slice());
      model.backward(past);
      return model.gradient.edit((second) => second.reduce((sum, value, index) => sum + value * first[index], 0));
    }),
});
