import { defineMethod, type Value } from "perennial/plugin";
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

export default defineMethod({
  id: "s-rwalk",
  version: 1,
  title: "S-RWalk",
  description:
    "Streaming Riemannian walk: importance is the Fisher information plus the loss gained for the distance moved.",
  paper: UPGD_PAPER,
  role: "optimizer",
  params: consolidationParams.extend({ epsilon }),
  search: consolidationRanges(0.01, 10),
  presets: [
    { streams: INPUT_PERMUTED, params: { stepSize: 0.001, importanceTrace: 0.99, weightTrace: 0.999, strength: 10 } },
    { streams: EMNIST, params: { stepSize: 0.01, importanceTrace: 0.99, weightTrace: 0.9999, strength: 0.1 } },
    { streams: CIFAR10, params: { stepSize: 0.001, importanceTrace: 0.9, weightTrace: 0.999, strength: 10 } },
  ],
  create({ model, params }) {
    const changeOf = weightChange(model, params);
    const score = (gain: Value, fisher: Value, change: Value): Value =>
      gain.div(fisher.mul(change.square()).mul(0.5).add(params.epsilon));

    if (params.variant === "paper") {
      const meanGain = importanceMean(model, params); // ω̃
      const meanSquare = importanceMean(model, params); // F̃
      const meanScore = model.vector(); // s̃
      const step = consolidate(model, params, (w, g) => {
        const change = changeOf(w);
        const fisher = meanSquare(g.square());
        return meanScore.set(meanScore.lerp(score(meanGain(g.mul(change)), fisher, change), 0.5)).add(fisher);
      });
      return { step };
    }

    // The released code squares the weights in place of the gradient, and never stores its mean of the score.
    const fisher = model.runningMean(params.importanceTrace);
    const step = consolidate(model, params, (w, g) => {
      const change = changeOf(w);
      const halfScore = score(g.mul(change), fisher.trace, change).atLeast(0).mul(0.5);
      return halfScore.add(fisher.push(w.square()));
    });
    return { step };
  },
});
