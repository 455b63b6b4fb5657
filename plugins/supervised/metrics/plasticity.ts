import { defineMetric } from "perennial/plugin";

const LEAST_LOSS = 1e-8;

export default defineMetric({
  id: "plasticity",
  version: 1,
  title: "Plasticity",
  description: "The share of a sample's loss that learning from it removes, from 0 to 1.",
  better: "higher",
  unit: "fraction",
  order: 3,
  needs: ["loss-after"],
  create: () => ({
    observe: ({ loss, lossAfter }) => Math.min(Math.max(1 - lossAfter / Math.max(loss, LEAST_LOSS), 0), 1),
  }),
});
