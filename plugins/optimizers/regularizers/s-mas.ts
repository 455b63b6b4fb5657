import { defineMethod } from "perennial/plugin";
import { UPGD_PAPER } from "../plain/papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED } from "../plain/presets.ts";
import { consolidate, consolidationParams, consolidationRanges, importanceMean } from "./consolidation.ts";

export default defineMethod({
  id: "s-mas",
  version: 1,
  title: "S-MAS",
  description: "Streaming memory-aware synapses: weights with large absolute gradients are held near their past.",
  paper: UPGD_PAPER,
  role: "optimizer",
  params: consolidationParams,
  search: consolidationRanges(0.03, 30),
  presets: [
    {
      streams: INPUT_PERMUTED,
      params: { stepSize: 0.001, importanceTrace: 0.9999, weightTrace: 0.999, strength: 0.1 },
    },
    { streams: EMNIST, params: { stepSize: 0.01, importanceTrace: 0.999, weightTrace: 0.9999, strength: 1 } },
    { streams: CIFAR10, params: { stepSize: 0.01, importanceTrace: 0.9999, weightTrace: 0.999, strength: 10 } },
  ],
  create({ model, params }) {
    const sensitivity = importanceMean(model, params);
    return { step: consolidate(model, params, (_, g) => sensitivity(g.abs())) };
  },
});
