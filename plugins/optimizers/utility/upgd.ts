import { defineMethod, z } from "perennial/plugin";
import { descend, noise, stepSize, weightDecay } from "../plain/descent.ts";
import { UPGD_PAPER } from "../plain/papers.ts";
import { CIFAR10, EMNIST, INPUT_PERMUTED, REGRESSION } from "../plain/presets.ts";
import { NOISES, SGD_DECAYS, stepsAround } from "../plain/ranges.ts";
import { featureGate } from "./feature-gate.ts";
import { UTILITY_TRACES, utilityParams, weightGate } from "./gate.ts";

const NON_PROTECTING = { protect: false };

export default defineMethod({
  id: "upgd",
  version: 1,
  title: "UPGD",
  description: "Utility-based perturbed gradient descent: useful weights change little, and the others take noise.",
  paper: UPGD_PAPER,
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.01), // α
    noise: noise(0.01), // σ
    weightDecay: weightDecay(0.001), // λ
    protect: z.boolean().default(true).describe("Whether utility gates the gradient as well as the noise."),
    scaling: z
      .enum(["global", "local"])
      .default("global")
      .describe("Divide utilities by the network's largest, or by the norm of their row (for features, their layer)."),
    unit: z.enum(["weight", "feature"]).default("weight").describe("What has a utility."),
    ...utilityParams,
  }),
  // An average gate is half open, so the steps are twice those of SGD.
  search: { stepSize: stepsAround(0.008), weightDecay: SGD_DECAYS, utilityTrace: UTILITY_TRACES, noise: NOISES },
  presets: [
    { streams: INPUT_PERMUTED, params: { stepSize: 0.01, noise: 0.1, utilityTrace: 0.9999, weightDecay: 0.01 } },
    { streams: EMNIST, params: { stepSize: 0.01, noise: 0.001, utilityTrace: 0.9, weightDecay: 0 } },
    { streams: CIFAR10, params: { stepSize: 0.01, noise: 0, utilityTrace: 0.999, weightDecay: 0.0001 } },
    { streams: ["shifting-inputs"], params: { stepSize: 0.01, noise: 0.0001, utilityTrace: 0.9, weightDecay: 0 } },
    { streams: ["flipping-sign"], params: { stepSize: 0.01, noise: 0.1, utilityTrace: 0.9, weightDecay: 0 } },
    {
      streams: INPUT_PERMUTED,
      when: NON_PROTECTING,
      params: { stepSize: 0.001, noise: 0.1, utilityTrace: 0.9, weightDecay: 0.01 },
    },
    {
      streams: EMNIST,
      when: NON_PROTECTING,
      params: { stepSize: 0.01, noise: 0.01, utilityTrace: 0.9999, weightDecay: 0.001 },
    },
    {
      streams: CIFAR10,
      when: NON_PROTECTING,
      params: { stepSize: 0.01, noise: 0, utilityTrace: 0.999, weightDecay: 0.001 },
    },
    {
      streams: REGRESSION,
      when: NON_PROTECTING,
      params: { stepSize: 0.01, noise: 0.1, utilityTrace: 0.999, weightDecay: 0 },
    },
  ],
  create({ model, params, state }) {
    const gate = params.unit === "weight" ? weightGate(model, params) : featureGate(model, state, params);
    const update = model.rule(({ w, g, noise }) => {
      const opening = gate.opening(w, g);
      const perturbation = noise().mul(params.noise).mul(gate.perturbed); // ξ
      const direction = params.protect ? g.add(perturbation).mul(opening) : g.add(perturbation.mul(opening));
      return descend(w, direction, params);
    });
    return {
      step() {
        gate.prepare();
        update();
      },
    };
  },
});
