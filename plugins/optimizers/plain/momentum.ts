import { decay, defineMethod, z } from "perennial/plugin";
import { descend, stepSize, weightDecay } from "./descent.ts";
import { ADAM_DECAYS, stepsAround } from "./ranges.ts";

export default defineMethod({
  id: "momentum",
  version: 1,
  title: "SGD with momentum",
  description: "The heavy ball: steps along a decaying sum of past gradients.",
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.001),
    momentum: decay(0.9).describe("The share that the sum of gradients keeps in each step."),
    weightDecay: weightDecay(0),
  }),
  search: { stepSize: stepsAround(0.0004), momentum: [0.5, 0.9, 0.99], weightDecay: ADAM_DECAYS },
  create({ model, params }) {
    const velocity = model.vector();
    return { step: model.rule(({ w, g }) => descend(w, velocity.set(velocity.mul(params.momentum).add(g)), params)) };
  },
});
