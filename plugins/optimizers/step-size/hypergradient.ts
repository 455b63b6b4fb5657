import { defineMethod, nonNegative, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { baseOf, initialStepSize, refuseStepSize, startingStepSize, startingSteps } from "./base.ts";

export default defineMethod({
  id: "hypergradient",
  version: 1,
  title: "Hypergradient descent",
  description: "Adds to the step size of any optimiser while the gradient agrees with its previous direction.",
  paper: {
    authors: "Baydin, Cornish, Rubio, Schmidt and Wood",
    title: "Online Learning Rate Adaptation with Hypergradient Descent",
    year: 2017,
    url: "https://arxiv.org/abs/1703.04782",
  },
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser whose step size is tuned."),
    stepSize: startingStepSize, // α₀
    metaStepSize: nonNegative(1e-7).describe("The step size of the step size."), // β
  }),
  search: (params) => ({ ...startingSteps(params), metaStepSize: logRange(1e-8, 1e-5) }),
  refuses: refuseStepSize,
  create({ model, params, optimizer }) {
    const base = optimizer(baseOf(params));
    const initial = initialStepSize(params);
    const factor = model.scalar(1); // α / α₀
    const previous = model.vector(); // α₀u
    const rate = params.metaStepSize / initial / initial;

    const adapt = model.rule(({ g }) => void factor.set(factor.add(g.mul(previous).sum().mul(rate))));
    const update = model.rule(({ w }) => w.sub(previous.set(base.proposal).mul(factor)));
    return {
      step() {
        adapt();
        base.propose();
        update();
      },
      diagnostics: () => ({ "step-size": initial * factor.value }),
    };
  },
});
