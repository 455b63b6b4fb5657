import { defineMethod, z } from "perennial/plugin";
import { noise, stepSize } from "./descent.ts";
import { UPGD_PAPER } from "./papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED, REGRESSION } from "./presets.ts";
import { NOISES, SGD_STEPS } from "./ranges.ts";

export default defineMethod({
  id: "pgd",
  version: 1,
  title: "PGD",
  description: "Perturbed gradient descent: normal noise joins every gradient.",
  paper: UPGD_PAPER,
  role: "optimizer",
  params: z.object({ stepSize: stepSize(0.01), noise: noise(0.01) }),
  search: { stepSize: SGD_STEPS, noise: NOISES },
  presets: [
    { streams: INPUT_PERMUTED, params: { stepSize: 0.001, noise: 0.1 } },
    { streams: EMNIST, params: { stepSize: 0.01, noise: 0.01 } },
    { streams: CIFAR10, params: { stepSize: 0.001, noise: 0.01 } },
    { streams: REGRESSION, params: { stepSize: 0.01, noise: 0.1 } },
  ],
  create({ model, params }) {
    return { step: model.rule(({ w, g, noise }) => w.sub(g.add(noise().mul(params.noise)).mul(params.stepSize))) };
  },
});
