import { defineMetric } from "perennial/plugin";

export default defineMetric({
  id: "online-loss",
  version: 1,
  title: "Online loss",
  description: "The loss on each sample before learning from it: cross-entropy, or the squared error of a regression.",
  better: "lower",
  unit: "number",
  order: 2,
  create: () => ({ observe: ({ loss }) => loss }),
});
