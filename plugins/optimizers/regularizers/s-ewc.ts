import { defineMethod } from "perennial/plugin";
import { UPGD_PAPER } from "../plain/papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED } from "../plain/presets.ts";
import { consolidate, consolidationParams, consolidationRanges, importanceMean } from "./consolidation.ts";

export default defineMethod({
  id: "s-ewc",
  version: 1,
  title: "S-EWC",
  description: "Streaming elastic weight consolidation: weights with large squared gradients are held near their past.",
  paper: UPGD_PAPER,
  role: "optimizer",
  params: consolidationParams,
  search: consolidationRanges(0.1, 100),
  presets: [
    {
      streams: INPUT_PERMUTED,
      params: { stepSize: 0.001, importanceTrace: 0.9999, weightTrace: 0.99, strength: 0.001 },
    },
    { streams: EMNIST, params: { stepSize: 0.01, importanceTrace: 0.9999, weightTrace: 0.9999, strength: 1 } },
    { streams: CIFAR10, params: { stepSize: 0.01, importanceTrace: 0.9999, weightTrace: 0.999, strength: 10 } },
  ],
  create({ model, params }) {
    const fisher = importanceMean(model, params);
    return { step: consolidate(model, params, (_, g) => fisher(g.square())) };
  },
});
