import { defineMethod, nonNegative, positive, z } from "perennial/plugin";
import { logRange, SGD_STEPS } from "../plain/ranges.ts";
import { layerMeans, stepSizeCurves } from "./curves.ts";

export default defineMethod({
  id: "optimistic-meta",
  version: 1,
  title: "Optimistic meta-gradients",
  description:
    "SGD with a learned step size for each weight, which also follows a guess of its next meta-gradient. " +
    "Reconstructed from the paper's equation 11, since appendix C misprints the rule's signs and drops a factor.",
  paper: { authors: "Flennerhag et al.", title: "Optimistic Meta-Gradients", year: 2023 },
  role: "optimizer",
  params: z.object({
    stepSize: positive(0.01).describe("The step size that every weight starts from."),
    metaStepSize: nonNegative(0.0001).describe("The step size of the step sizes."), // β
    optimistic: z.boolean().default(true).describe("Whether to use the guess. False gives standard meta-gradients."),
  }),
  search: { stepSize: SGD_STEPS, metaStepSize: logRange(0.00001, 0.01) },
  create({ model, params }) {
    // Kept apart from the starting step size, so that early stopping and wrappers can change that.
    const change = model.vector();
    const previous = model.vector();
    // The first step has no previous gradient, and so no meta-gradient.
    const started = model.scalar(0);
    const step = model.rule(({ w, g }) => {
      const standard = g.mul(previous);
      const ascent = params.optimistic ? standard.add(g.square().sub(previous.square())) : standard;
      change.set(change.add(ascent.mul(started.mul(params.metaStepSize))).atLeast(-params.stepSize));
      previous.set(g);
      started.set(1);
      return w.sub(g.mul(change.add(params.stepSize)));
    });
    const stepSizeOf = (value: number): number => value + Math.fround(params.stepSize);
    return { step, diagnostics: () => stepSizeCurves(model, layerMeans(model, change, stepSizeOf)) };
  },
});
