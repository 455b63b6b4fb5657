import { defineMethod, fraction, math, nonNegative, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { baseNumber, baseOf, initialStepSize, refuseStepSize, startingStepSize, startingSteps } from "./base.ts";
import { stepSizeCurves } from "./curves.ts";
import { metaAdam, metaLion } from "./meta-optimizers.ts";

export default defineMethod({
  id: "metaoptimize",
  version: 1,
  title: "MetaOptimize",
  description:
    "Moves the log step size of any optimiser against the gradient of a discounted sum of future losses, in the " +
    "Hessian-free form. Reconstructed from the paper's equations where its algorithm 3 is misprinted.",
  paper: {
    authors: "Sharifnassab, Salehkaleybar and Sutton",
    title: "MetaOptimize: A Framework for Optimizing Step Sizes and Other Meta-parameters",
    year: 2024,
  },
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "adamw", { weightDecay: 0.1 }).describe("The optimiser whose step size is tuned."),
    stepSize: startingStepSize, // α₀
    meta: z.enum(["adam", "lion"]).default("adam").describe("The optimiser of the log step size."),
    metaStepSize: nonNegative(0.001).describe("About how far the log step size can move in a step."), // η
    discount: fraction(1).describe("The share that the trace of past steps keeps in each step."), // γ
    blocks: z.enum(["network", "layer"]).default("network").describe("What has a step size of its own."),
  }),
  search: (params) => ({
    ...startingSteps(params),
    metaStepSize: logRange(0.0001, 0.01),
    discount: [0.99, 0.999, 1],
    blocks: ["network", "layer"],
  }),
  refuses: refuseStepSize,
  create({ model, params, state, optimizer }) {
    const base = optimizer(baseOf(params));
    const initial = initialStepSize(params);
    const initialDecay = initial * (baseNumber(params, "weightDecay") ?? 0); // κα₀
    // With one block, all layers see the same meta-gradient and so stay equal.
    const logFactor = model.scalars("layer"); // β - β₀
    const metaGradient = model.scalars("layer"); // y
    const trace = model.vector(); // h
    const meta = (params.meta === "adam" ? metaAdam : metaLion)(state, model.layers.length);

    const measure = model.rule(({ g }) => void metaGradient.set(trace.mul(g).sum(params.blocks)));
    const update = model.rule(({ w }) => {
      const factor = logFactor.exp();
      const step = base.proposal.mul(factor);
      trace.set(trace.mul(factor.mul(initialDecay).oneMinus().mul(params.discount)).sub(step));
      return w.sub(step);
    });
    const stepSizes = (): number[] => Array.from(logFactor.values, (value) => initial * math.exp(value));
    return {
      step() {
        measure();
        base.propose();
        update();
        const direction = meta(metaGradient.values);
        for (let layer = 0; layer < direction.length; layer++) {
          logFactor.values[layer] -= params.metaStepSize * direction[layer];
        }
      },
      diagnostics: () => stepSizeCurves(model, stepSizes(), params.blocks === "layer"),
    };
  },
});
