import { defineMethod, positive, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";

const UNBOUNDED = 3e38;

export default defineMethod({
  id: "weight-clipping",
  version: 1,
  title: "Weight clipping",
  description: "Any optimiser, after whose step each weight and bias is clipped to a multiple of 1/√fan-in.",
  paper: {
    authors: "Elsayed, Lan, Lyle and Mahmood",
    title: "Weight Clipping for Deep Continual and Reinforcement Learning",
    year: 2024,
    url: "https://arxiv.org/abs/2407.01704",
  },
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser that takes the steps."),
    bound: positive(2).describe("The largest size of a weight or bias, times the root of its layer's fan-in."), // κ
  }),
  search: { bound: logRange(1.5, 12) },
  create({ model, params, optimizer }) {
    const base = optimizer(params.base);
    const limit = model.scalars("layer");
    for (const { index, tensors } of model.layers) {
      // A norm has no fan-in.
      const fanIn = tensors.find(({ role }) => role === "weight")?.inputs;
      limit.values[index] = fanIn ? params.bound / Math.sqrt(fanIn) : UNBOUNDED;
    }
    const clip = model.rule(({ w }) => w.clip(limit.neg(), limit));
    return {
      step() {
        base.step();
        clip();
      },
    };
  },
});
