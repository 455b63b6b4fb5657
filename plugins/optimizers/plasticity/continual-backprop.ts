import { count, decay, defineMethod, fraction, z } from "perennial/plugin";
import { optimizerParams } from "../plain/adam.ts";
import { descend, stepSize, weightDecay } from "../plain/descent.ts";
import { logRange, stepsOf } from "../plain/ranges.ts";
import { bequeath } from "./outgoing.ts";
import { CONTINUAL_BACKPROP_PAPER } from "./papers.ts";
import { createTester } from "./unit-tester.ts";
import { createUnitwiseAdam } from "./unitwise-adam.ts";

export default defineMethod({
  id: "continual-backprop",
  version: 1,
  title: "Continual backpropagation",
  description: "Gradient descent that keeps replacing the least useful hidden units with new ones.",
  paper: CONTINUAL_BACKPROP_PAPER,
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.003),
    replacementRate: fraction(0.0001).describe("The share of a layer's mature units that is replaced in a step."), // ρ
    maturity: count(100, 0).describe("The number of steps for which a new unit is safe from replacement."), // m
    utilityTrace: decay(0.99).describe("The share that a unit's running mean of utility keeps in each step."), // η
    utility: z
      .enum(["contribution", "adaptable"])
      .default("contribution")
      .describe("Output times outgoing weights, in absolute value; adaptable centres it and divides by the incoming."),
    weightDecay: weightDecay(0),
    ...optimizerParams,
  }),
  search: ({ optimizer }) => ({
    stepSize: stepsOf(optimizer),
    replacementRate: logRange(0.00001, 0.001),
    maturity: [100, 1000],
    utilityTrace: [0.9, 0.99, 0.999],
  }),
  presets: [{ when: { optimizer: "adam" }, params: { stepSize: 0.001 } }],
  create({ model, params, random, state }) {
    const layers = model.hiddenLayers().map((layer) => ({ layer, test: createTester(layer, state, params) }));
    const adam = params.optimizer === "adam" ? createUnitwiseAdam(model, params) : undefined;
    // The testers read this copy, so the weights are only lent out in the rare step that replaces a unit.
    const magnitudes = model.vector();
    const update = model.rule(({ w, g }) => {
      const next = descend(w, adam?.(g) ?? g, params);
      magnitudes.set(next.abs());
      return next;
    });

    function step(): void {
      const features = layers.map(({ layer }) => layer.activations());
      update();
      const retired = magnitudes.edit((values) =>
        layers.flatMap(({ layer, test }, at) => test(features[at], values).map((unit) => ({ layer, ...unit }))),
      );
      for (const { layer, unit, meanOutputs } of retired) {
        model.weights.edit((weights) => bequeath(weights, layer, unit, meanOutputs));
        layer.reset([unit], random);
      }
    }

    return { step };
  },
});
