import { decay, defineMethod, z } from "perennial/plugin";
import { descend, stepSize, weightDecay } from "./descent.ts";
import { logRange, stepsAround } from "./ranges.ts";

// The id `lion` is left free for users: it is the method that the tutorial has them write.
export default defineMethod({
  id: "sign-momentum",
  version: 1,
  title: "Lion",
  description: "Evolved sign momentum: every weight moves by the step size, against a blend of gradient and momentum.",
  paper: {
    authors: "Chen et al.",
    title: "Symbolic Discovery of Optimization Algorithms",
    year: 2023,
    url: "https://arxiv.org/abs/2302.06675",
  },
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.0001),
    beta1: decay(0.9).describe("The momentum's share in the blend whose sign is taken."),
    beta2: decay(0.99).describe("The share that the momentum keeps in each step."),
    weightDecay: weightDecay(0),
  }),
  search: {
    stepSize: stepsAround(0.00005),
    weightDecay: logRange(0.01, 1),
    beta2: [0.9, 0.99, 0.999],
    beta1: [0.5, 0.9, 0.99],
  },
  create({ model, params }) {
    const momentum = model.vector();
    return {
      step: model.rule(({ w, g }) => {
        const direction = momentum.lerp(g, 1 - params.beta1).sign();
        momentum.set(momentum.lerp(g, 1 - params.beta2));
        return descend(w, direction, params);
      }),
    };
  },
});
