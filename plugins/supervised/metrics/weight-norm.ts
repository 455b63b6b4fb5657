import { defineMetric } from "perennial/plugin";
import { CHEAP_SPACING, sampled, spacing } from "./sampled.ts";

export default defineMetric({
  id: "weight-norm",
  version: 1,
  title: "Weight norm",
  description: "The Euclidean norm of all the model's parameters.",
  better: "neither",
  unit: "number",
  params: spacing(CHEAP_SPACING),
  create: (context) => sampled(context, ({ model: { weights } }) => Math.sqrt(weights.dot(weights))),
});
