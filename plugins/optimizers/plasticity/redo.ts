import { count, defineMethod, nonNegative, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { lastLayerFirst } from "./resets.ts";

export default defineMethod({
  id: "redo",
  version: 1,
  title: "ReDo",
  description: "Any optimiser, with a periodic reset of the hidden units that are far less active than their layer.",
  paper: {
    authors: "Sokar, Agarwal, Castro and Evci",
    title: "The Dormant Neuron Phenomenon in Deep Reinforcement Learning",
    year: 2023,
    url: "https://arxiv.org/abs/2302.12902",
  },
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser that takes the steps."),
    threshold: nonNegative(0.1).describe("A unit is dormant with at most this share of its layer's mean activity."), // τ
    period: count(1000).describe("The steps between resets."), // F
    window: count(100).describe("The last steps of a period, over which activity is measured. The paper takes one."),
    weights: z
      .enum(["fresh", "initial"])
      .default("fresh")
      .describe("Whether a dormant unit draws new incoming weights, or returns to its first."),
  }),
  search: { threshold: logRange(0.02, 0.5), period: [250, 1000, 4000] },
  create({ model, params, optimizer, random, state }) {
    const base = optimizer(params.base);
    const layers = lastLayerFirst(model).map((layer) => ({ layer, activity: state.float64(layer.units) }));
    const initial = params.weights === "initial" ? model.vector() : undefined;
    initial?.copyFrom(model.weights);
    const clock = state.record({ steps: 0 });

    function measure(): void {
      for (const { layer, activity } of layers) {
        const { values, columns } = layer.activations();
        for (let at = 0; at < values.length; at++) activity[at % columns] += Math.abs(values[at]);
      }
    }

    function recycle(): void {
      for (const { layer, activity } of layers) {
        const mean = activity.reduce((sum, value) => sum + value) / layer.units;
        const dormant = [...activity.keys()].filter((unit) => activity[unit] <= params.threshold * mean);
        layer.reset(dormant, initial ?? random);
        activity.fill(0);
      }
    }

    return {
      step() {
        if (++clock.steps > params.period - params.window) measure();
        base.step();
        if (clock.steps < params.period) return;
        clock.steps = 0;
        recycle();
      },
    };
  },
});
