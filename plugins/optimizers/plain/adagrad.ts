import { defineMethod, positive, z } from "perennial/plugin";
import { stepSize } from "./descent.ts";
import { stepsAround } from "./ranges.ts";

export default defineMethod({
  id: "adagrad",
  version: 1,
  title: "AdaGrad",
  description: "Divides each gradient by the root of all its past squares, so step sizes only ever fall.",
  paper: {
    authors: "Duchi, Hazan and Singer",
    title: "Adaptive Subgradient Methods for Online Learning and Stochastic Optimization",
    year: 2011,
  },
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.01),
    epsilon: positive(1e-10).describe("Added to the root of the sum of squared gradients."),
  }),
  search: { stepSize: stepsAround(0.02) },
  create({ model, params }) {
    const squares = model.vector();
    return {
      step: model.rule(({ w, g }) => {
        const root = squares.set(squares.add(g.square())).sqrt();
        return w.sub(g.div(root.add(params.epsilon)).mul(params.stepSize));
      }),
    };
  },
});
