import { defineMetric } from "perennial/plugin";
import { CHEAP_SPACING, sampled, spacing } from "./sampled.ts";

export default defineMetric({
  id: "gradient-norm",
  version: 1,
  title: "Gradient norm",
  description: "The Euclidean norm of the mean gradient over 32 samples of the current task.",
  better: "neither",
  unit: "number",
  params: spacing(CHEAP_SPACING),
  create: (context) =>
    sampled(context, ({ model, batch }) => {
      model.backward(batch);
      return Math.sqrt(model.gradient.dot(model.gradient));
    }),
});
