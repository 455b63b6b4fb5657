import { defineMethod, z } from "perennial/plugin";
import { descend, stepSize, weightDecay } from "./descent.ts";
import { ADAMW_PAPER } from "./papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED } from "./presets.ts";
import { SGD_DECAYS, SGD_STEPS } from "./ranges.ts";

export default defineMethod({
  id: "sgdw",
  version: 1,
  title: "SGDW",
  description: "Stochastic gradient descent with weight decay.",
  paper: ADAMW_PAPER,
  role: "optimizer",
  params: z.object({ stepSize: stepSize(0.01), weightDecay: weightDecay(0.001) }),
  search: { stepSize: SGD_STEPS, weightDecay: SGD_DECAYS },
  presets: [
    { streams: INPUT_PERMUTED, params: { stepSize: 0.001, weightDecay: 0.001 } },
    { streams: EMNIST, params: { stepSize: 0.01, weightDecay: 0.0001 } },
    { streams: CIFAR10, params: { stepSize: 0.01, weightDecay: 0.001 } },
  ],
  create({ model, params }) {
    return { step: model.rule(({ w, g }) => descend(w, g, params)) };
  },
});
