import { defineMethod, math, nonNegative, positive, z } from "perennial/plugin";
import { logRange, SGD_STEPS } from "../plain/ranges.ts";
import { layerMeans, stepSizeCurves } from "./curves.ts";

export default defineMethod({
  id: "idbd",
  version: 1,
  title: "IDBD",
  description:
    "SGD with a learned log step size for each weight. The paper's squared input is the Hessian's diagonal in a " +
    "linear regression; other models use HesScale's estimate of that diagonal.",
  paper: {
    authors: "Sutton",
    title: "Adapting Bias by Gradient Descent: An Incremental Version of Delta-Bar-Delta",
    year: 1992,
  },
  role: "optimizer",
  params: z.object({
    stepSize: positive(0.01).describe("The step size that every weight starts from."), // α₀
    metaStepSize: nonNegative(0.01).describe("The step size of the log step sizes."), // θ
  }),
  search: { stepSize: SGD_STEPS, metaStepSize: logRange(0.001, 1) },
  create({ model, params }) {
    // Kept apart from log α₀, beside which a float would lose the small changes.
    const logFactor = model.vector(); // β - β₀
    const trace = model.vector(); // h
    const curvature = model.vector();
    const update = model.rule(({ w, g }) => {
      logFactor.set(logFactor.sub(trace.mul(g).mul(params.metaStepSize)));
      const stepSize = logFactor.exp().mul(params.stepSize);
      const step = g.mul(stepSize);
      trace.set(trace.mul(stepSize.mul(curvature).oneMinus().atLeast(0)).sub(step));
      return w.sub(step);
    });
    const stepSizeOf = (value: number): number => params.stepSize * math.exp(value);
    return {
      step() {
        model.curvature(curvature);
        update();
      },
      diagnostics: () => stepSizeCurves(model, layerMeans(model, logFactor, stepSizeOf)),
    };
  },
});
