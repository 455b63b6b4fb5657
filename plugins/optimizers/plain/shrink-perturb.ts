import { defineMethod, z } from "perennial/plugin";
import { descend, noise, stepSize, weightDecay } from "./descent.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED, REGRESSION } from "./presets.ts";
import { NOISES, SGD_DECAYS, SGD_STEPS } from "./ranges.ts";

export default defineMethod({
  id: "shrink-perturb",
  version: 1,
  title: "Shrink and Perturb",
  description: "Weight decay and normal noise in every step, as the UPGD paper runs it.",
  paper: {
    authors: "Ash and Adams",
    title: "On Warm-Starting Neural Network Training",
    year: 2020,
    url: "https://arxiv.org/abs/1910.08475",
  },
  role: "optimizer",
  params: z.object({ stepSize: stepSize(0.01), noise: noise(0.01), weightDecay: weightDecay(0.001) }),
  search: { stepSize: SGD_STEPS, weightDecay: SGD_DECAYS, noise: NOISES },
  presets: [
    { streams: INPUT_PERMUTED, params: { stepSize: 0.001, noise: 0.1, weightDecay: 0.01 } },
    { streams: [...EMNIST, ...CIFAR10], params: { stepSize: 0.01, noise: 0.01, weightDecay: 0.001 } },
    { streams: REGRESSION, params: { stepSize: 0.01, noise: 1, weightDecay: 0.1 } },
  ],
  create({ model, params }) {
    return { step: model.rule(({ w, g, noise }) => descend(w, g.add(noise().mul(params.noise)), params)) };
  },
});
