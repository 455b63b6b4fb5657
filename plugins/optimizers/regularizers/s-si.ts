import { defineMethod } from "perennial/plugin";
import { UPGD_PAPER } from "../plain/papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED } from "../plain/presets.ts";
import {
  consolidate,
  consolidationParams,
  consolidationRanges,
  epsilon,
  importanceMean,
  weightChange,
} from "./consolidation.ts";

/** The mean change of a dead unit's weight falls below this, where its square would be subnormal, and so slow. */
const SMALLEST_CHANGE = 1e-18;

export default defineMethod({
  id: "s-si",
  version: 1,
  title: "S-SI",
  description: "Streaming synaptic intelligence: weights whose small moves lowered the loss are held near their past.",
  paper: UPGD_PAPER,
  role: "optimizer",
  params: consolidationParams.extend({ epsilon }),
  search: consolidationRanges(0.01, 10),
  presets: [
    {
      streams: INPUT_PERMUTED,
      params: { stepSize: 0.001, importanceTrace: 0.9999, weightTrace: 0.999, strength: 0.1 },
    },
    { streams: EMNIST, params: { stepSize: 0.01, importanceTrace: 0.9, weightTrace: 0.9, strength: 0.1 } },
    { streams: CIFAR10, params: { stepSize: 0.001, importanceTrace: 0.99, weightTrace: 0.99, strength: 0.01 } },
  ],
  create({ model, params }) {
    const changeOf = weightChange(model, params);
    const meanGain = importanceMean(model, params); // ω̃
    const meanChange = importanceMean(model, params); // Δ̃
    const step = consolidate(model, params, (w, g) => {
      const change = changeOf(w);
      const gain = meanGain(g.mul(change));
      return gain.div(meanChange(change).abs().atLeast(SMALLEST_CHANGE).square().add(params.epsilon));
    });
    return { step };
  },
});
