import { defineModel, z } from "perennial/plugin";
import { UPGD_PAPER } from "../../optimizers/plain/papers.ts";

export default defineModel({
  id: "small-cnn",
  version: 1,
  title: "Small CNN",
  paper: UPGD_PAPER,
  params: z.object({
    convolutionActivation: z
      .enum(["none", "relu", "leaky-relu", "tanh"])
      .default("none")
      .describe("The activation after each convolution. The authors' released network has none."),
  }),
  create({ params: { convolutionActivation: activation }, shape }) {
    return [
      { kind: "convolution", units: 6, size: 5, activation },
      { kind: "max-pool", size: 2 },
      { kind: "convolution", units: 16, size: 5, activation },
      { kind: "max-pool", size: 2 },
      { kind: "dense", units: 120, activation: "relu" },
      { kind: "dense", units: 84, activation: "relu" },
      { kind: "dense", units: shape.outputs },
    ];
  },
});
