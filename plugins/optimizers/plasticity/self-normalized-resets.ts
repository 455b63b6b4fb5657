import { count, defineMethod, wraps, z } from "perennial/plugin";
import { lastLayerFirst } from "./resets.ts";
import { upperQuantile } from "./upper-quantile.ts";

export default defineMethod({
  id: "self-normalized-resets",
  version: 1,
  title: "Self-normalised resets",
  description: "Any optimiser, with a reset of each hidden unit that stays silent for longer than is usual for it.",
  paper: {
    authors: "Farias and Jozefiak",
    title: "Self-Normalized Resets for Plasticity in Continual Learning",
    year: 2024,
    url: "https://arxiv.org/abs/2410.20098",
  },
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser that takes the steps."),
    leastPatience: count(100).describe("A unit's patience, the samples of silence that reset it, is at least this."),
    mostPatience: count(100_000).describe("The cap on a unit's patience."),
    patience: count(200).describe("Every unit's first patience, held between those two."), // τ
    quantile: z.number().min(0.5).max(1).default(0.99).describe("The quantile of its silences that a unit adopts."),
    period: z.int().min(1).max(1_000_000).default(10_000).describe("The steps between updates of the patience."),
  }),
  search: { leastPatience: [30, 100, 300, 1000], patience: [50, 200, 1000], quantile: [0.99, 0.999] },
  refuses: (_, { leastPatience, mostPatience }) =>
    leastPatience > mostPatience ? "leastPatience is above mostPatience. Lower the one or raise the other" : undefined,
  create({ model, params, optimizer, random, state }) {
    const base = optimizer(params.base);
    const held = (patience: number): number => Math.min(Math.max(patience, params.leastPatience), params.mostPatience);
    const layers = lastLayerFirst(model).map((layer) => ({
      layer,
      age: state.float64(layer.units),
      patience: state.float64(layer.units).fill(held(params.patience)),
      silences: Array.from({ length: layer.units }, () => upperQuantile(state, params.quantile, params.period)),
    }));
    const clock = state.record({ steps: 0 });

    /** Ages a layer's silent units, and returns those that are out of patience. */
    function overdue({ layer, age, patience, silences }: (typeof layers)[number], samples: number): number[] {
      const { values, columns } = layer.activations();
      const units: number[] = [];
      for (let unit = 0; unit < columns; unit++) {
        let fired = false;
        for (let at = unit; at < values.length && !fired; at += columns) fired = values[at] > 0;
        if (!fired) {
          age[unit] += samples;
          if (age[unit] < patience[unit]) continue;
          units.push(unit);
        }
        if (age[unit] > 0) silences[unit].add(age[unit]);
        age[unit] = 0;
      }
      return units;
    }

    function adapt({ patience, silences }: (typeof layers)[number]): void {
      for (const [unit, own] of silences.entries()) {
        const usual = own.take();
        if (usual !== undefined) patience[unit] = held(usual < patience[unit] ? usual : 2 * patience[unit]);
      }
    }

    return {
      step() {
        const { size } = model.lastInputs();
        const due = layers.map((watched) => overdue(watched, size));
        base.step();
        for (const [at, { layer }] of layers.entries()) layer.reset(due[at], random);
        if (++clock.steps < params.period) return;
        clock.steps = 0;
        for (const watched of layers) adapt(watched);
      },
    };
  },
});
