import { defineMethod, fraction, refuse, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { normalizedNetwork } from "./normalized-network.ts";

export default defineMethod({
  id: "normalize-project",
  version: 1,
  title: "Normalize-and-Project",
  description:
    "Any optimiser, with a norm before each activation, and each weight matrix scaled back to its first norm after " +
    "every step. Where the model lacks those norms, it trains a copy with layer norms put in.",
  paper: {
    authors: "Lyle, Zheng, Khetarpal, Martens, van Hasselt, Pascanu and Dabney",
    title: "Normalization and Effective Learning Rates in Reinforcement Learning",
    year: 2024,
    url: "https://arxiv.org/abs/2407.01800",
  },
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser that takes the steps."),
    normDecay: fraction(0).describe("The share of the way to 1 and to 0 that a norm's gains and offsets go in a step."),
  }),
  search: { normDecay: logRange(0.000001, 0.001) },
  create({ model: given, params, network, optimizer }) {
    if (given.layers.some(({ kind }) => kind === "external")) {
      refuse("normalize-project cannot put norms into an external layer. Use a built-in model.");
    }
    const model = normalizedNetwork(given, network);
    const base = optimizer(params.base, { model });
    const [radius, anchor, pull] = Array.from({ length: 3 }, () => model.scalars("tensor"));
    for (const [at, tensor] of model.tensors.entries()) {
      // A radius of 0 leaves a tensor free, and so a matrix that starts at zero can still learn.
      radius.values[at] = tensor.role === "weight" ? model.weights.matrix(tensor).norm().value : 0;
      anchor.values[at] = tensor.role === "scale" ? 1 : 0;
      pull.values[at] = tensor.role === "scale" || tensor.role === "shift" ? params.normDecay : 0;
    }
    const project = model.rule(({ w }) =>
      w.mul(radius.select(radius.div(w.norm("tensor")), pull.oneMinus())).add(anchor.mul(pull)),
    );
    return {
      predict: model === given ? undefined : (batch) => model.predict(batch),
      learn(batch) {
        model.backward(batch);
        base.step();
        project();
      },
    };
  },
});
