import { decay, defineMethod, positive, z } from "perennial/plugin";
import { descend, stepSize, weightDecay } from "./descent.ts";
import { ADAM_DECAYS, ADAM_STEPS, TRACES } from "./ranges.ts";

export default defineMethod({
  id: "rmsprop",
  version: 1,
  title: "RMSProp",
  description: "Divides each gradient by the root of its mean square. Unlike Adam's, that mean is not bias-corrected.",
  paper: {
    authors: "Hinton, Srivastava and Swersky",
    title: "Neural Networks for Machine Learning, lecture 6",
    year: 2012,
  },
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.001),
    beta2: decay(0.99).describe("The share that the mean of the squared gradient keeps in each step."),
    epsilon: positive(1e-8).describe("Added to the root of the mean squared gradient."),
    weightDecay: weightDecay(0),
  }),
  search: { stepSize: ADAM_STEPS, beta2: TRACES, weightDecay: ADAM_DECAYS },
  create({ model, params }) {
    const meanSquare = model.vector();
    return {
      step: model.rule(({ w, g }) => {
        const root = meanSquare.set(meanSquare.lerp(g.square(), 1 - params.beta2)).sqrt();
        return descend(w, g.div(root.add(params.epsilon)), params);
      }),
    };
  },
});
