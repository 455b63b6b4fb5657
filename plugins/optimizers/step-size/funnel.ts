import { decay, defineMethod, math, nonNegative, type Span, type Value, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { baseOf, initialStepSize, refuseStepSize, startingStepSize, startingSteps } from "./base.ts";
import { layerMeans, stepSizeCurves } from "./curves.ts";
import { FUNNEL_PAPER } from "./papers.ts";

/** The paper's bound on gains and scales. */
const LARGEST = 1000;

/** Zero where either vector is. */
function cosine(a: Value, b: Value, span: Span): Value {
  const lengths = a.norm(span).mul(b.norm(span));
  return lengths.select(a.mul(b).sum(span).div(lengths), 0);
}

/** exp(rate × sign), without an exponential for each weight. */
const exponentiated = (sign: Value, rate: number): Value =>
  sign.select(sign.gt(0).select(math.exp(rate), math.exp(-rate)), 1);

export default defineMethod({
  id: "funnel",
  version: 1,
  title: "Funnel",
  description:
    "Momentum over any optimiser's steps, with a gain for each weight and a scale for each layer, both learned by " +
    "exponentiated gradients. The first step, 0/0 as printed, is reconstructed as leaving both unchanged.",
  paper: FUNNEL_PAPER,
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "sgd", { stepSize: 0.001 }).describe("The optimiser whose steps are funnelled."),
    stepSize: startingStepSize, // η
    momentum: decay(0.9).describe("The share that the sum of past steps keeps in each step."), // μ
    gainStepSize: nonNegative(0.0001).describe("The step size of the log gains."), // γp
    scaleStepSize: nonNegative(0.001).describe("The step size of the log scales."), // γs
    directionTrace: decay(0.9).describe("The share that the mean of the base's directions keeps in each step."), // β
    normalized: z.boolean().default(true).describe("Compare by signs and cosines, and not by products."),
    blocks: z.enum(["network", "layer"]).default("layer").describe("What has a scale of its own."),
  }),
  search: (params) => ({
    ...startingSteps(params),
    scaleStepSize: logRange(0.00001, 0.001),
    gainStepSize: logRange(0.00001, 0.001),
    momentum: [0.5, 0.9, 0.99],
  }),
  refuses: refuseStepSize,
  create({ model, params, optimizer }) {
    const { blocks, normalized, gainStepSize, directionTrace } = params;
    const base = optimizer(baseOf(params));
    const initial = initialStepSize(params);
    const gain = model.vector(1); // p
    const scale = model.scalars("layer", 1); // s
    const velocity = model.vector(); // ν
    const mean = model.vector(); // m
    const filled = model.scalar(0); // 1 - βᵗ

    const update = model.rule(({ w, g }) => {
      const growth = normalized
        ? exponentiated(g.sign().mul(mean.sign()), gainStepSize)
        : g.mul(mean).mul(gainStepSize).div(filled.select(filled, 1)).exp();
      const alignment = normalized ? cosine(g, velocity, blocks) : g.mul(velocity).sum(blocks);
      gain.set(gain.mul(growth).atMost(LARGEST));
      scale.set(scale.mul(alignment.mul(params.scaleStepSize).exp()).atMost(LARGEST));
      mean.set(mean.mul(directionTrace).add(base.proposal.mul((1 - directionTrace) / initial)));
      filled.set(filled.lerp(1, 1 - directionTrace));
      velocity.set(velocity.mul(params.momentum).add(gain.mul(base.proposal)));
      return w.sub(velocity.mul(scale));
    });
    const stepSizes = (): number[] => layerMeans(model, gain).map((own, layer) => initial * own * scale.values[layer]);
    return {
      step() {
        base.propose();
        update();
      },
      diagnostics: () => stepSizeCurves(model, stepSizes(), blocks === "layer"),
    };
  },
});
