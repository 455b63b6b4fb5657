import { defineMethod, z } from "perennial/plugin";
import { adamEpsilon, adamParams, createAdam } from "../plain/adam.ts";
import { descend, noise, stepSize, weightDecay } from "../plain/descent.ts";
import { UPGD_PAPER } from "../plain/papers.ts";
import { ADAM_DECAYS, logRange, stepsAround } from "../plain/ranges.ts";
import { UTILITY_TRACES, utilityParams, weightGate } from "./gate.ts";

export default defineMethod({
  id: "ada-upgd",
  version: 1,
  title: "AdaUPGD",
  description: "UPGD's gate on Adam's direction.",
  paper: UPGD_PAPER,
  role: "optimizer",
  // Noise, traces and epsilon default to the values of appendix I.6.
  params: z.object({
    stepSize: stepSize(0.0003),
    noise: noise(0.001),
    weightDecay: weightDecay(0),
    ...adamParams,
    epsilon: adamEpsilon(1e-5),
    ...utilityParams,
  }),
  search: {
    stepSize: stepsAround(0.0004),
    weightDecay: ADAM_DECAYS,
    utilityTrace: UTILITY_TRACES,
    noise: logRange(0.0001, 0.01),
  },
  create({ model, params }) {
    const gate = weightGate(model, { ...params, scaling: "global" });
    const adam = createAdam(model, params);
    // The released code doubles the step, so that a weight of zero utility moves as far as under Adam.
    const boost = params.variant === "released" ? 2 : 1;
    const update = model.rule(({ w, g, noise }) => {
      const direction = adam.direction(g).add(noise().mul(params.noise));
      return descend(w, direction.mul(gate.opening(w, g)).mul(boost), params);
    });
    return {
      step() {
        gate.prepare();
        update();
      },
    };
  },
});
