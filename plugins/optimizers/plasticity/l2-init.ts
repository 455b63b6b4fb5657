import { defineMethod, nonNegative, z } from "perennial/plugin";
import { createAdam, optimizerParams } from "../plain/adam.ts";
import { stepSize, variant } from "../plain/descent.ts";
import { logRange, stepsOf } from "../plain/ranges.ts";
import { L2_INIT_PAPER } from "./papers.ts";

export default defineMethod({
  id: "l2-init",
  version: 1,
  title: "L2 Init",
  description: "An L2 penalty toward the initial weights, so that weights which the loss ignores return to them.",
  paper: L2_INIT_PAPER,
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.01),
    strength: nonNegative(0.01).describe("The weight of the penalty on the distance from the initial weights."), // λ
    ...optimizerParams,
    variant,
  }),
  search: ({ optimizer }) => ({ stepSize: stepsOf(optimizer), strength: logRange(0.0001, 0.1) }),
  presets: [{ when: { optimizer: "adam" }, params: { stepSize: 0.001 } }],
  create({ model, params }) {
    const initial = model.vector();
    initial.copyFrom(model.weights);
    const adam = params.optimizer === "adam" ? createAdam(model, params) : undefined;
    // The paper's penalty is λ |w - w₀|², and the released code halves it.
    const pull = params.variant === "released" ? params.strength : 2 * params.strength;
    const step = model.rule(({ w, g }) => {
      const gradient = g.add(w.sub(initial).mul(pull));
      return w.sub((adam?.direction(gradient) ?? gradient).mul(params.stepSize));
    });
    return { step };
  },
});
