import { defineMethod, z } from "perennial/plugin";
import { adamParams, createAdam } from "./adam.ts";
import { descend, stepSize, weightDecay } from "./descent.ts";
import { ADAMW_PAPER } from "./papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED } from "./presets.ts";
import { ADAM_DECAYS, ADAM_STEPS, BETA1S, TRACES } from "./ranges.ts";

export default defineMethod({
  id: "adamw",
  version: 1,
  title: "AdamW",
  description: "Adam, with weight decay that bypasses its moments.",
  paper: ADAMW_PAPER,
  role: "optimizer",
  params: z.object({ stepSize: stepSize(0.001), weightDecay: weightDecay(0.01), ...adamParams }),
  search: { stepSize: ADAM_STEPS, weightDecay: ADAM_DECAYS, beta1: BETA1S, beta2: TRACES },
  presets: [
    { streams: INPUT_PERMUTED, params: { stepSize: 0.0001, beta1: 0, beta2: 0.99, weightDecay: 0 } },
    { streams: EMNIST, params: { stepSize: 0.0001, beta1: 0, beta2: 0.9999, weightDecay: 0.1 } },
    { streams: CIFAR10, params: { stepSize: 0.001, beta1: 0, beta2: 0.9999, weightDecay: 0.01 } },
  ],
  create({ model, params }) {
    const adam = createAdam(model, params);
    return { step: model.rule(({ w, g }) => descend(w, adam.direction(g), params)) };
  },
});
