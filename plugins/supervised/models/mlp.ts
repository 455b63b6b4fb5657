import { defineModel, type LayerSpec, z } from "perennial/plugin";

export default defineModel({
  id: "mlp",
  version: 1,
  title: "Multilayer perceptron",
  params: z.object({
    hidden: z
      .array(z.int().min(1))
      .default([300, 150])
      .describe("The units of each hidden layer. An empty list gives a linear model."),
    bias: z.boolean().default(true).describe("Whether the layers have biases."),
    init: z
      .enum(["fan-in", "glorot", "he", "zero"])
      .default("fan-in")
      .describe("How the weights start. All but fan-in start the biases at zero."),
    activation: z
      .enum(["relu", "leaky-relu", "tanh", "none"])
      .default("relu")
      .describe("The activation of the hidden layers."),
  }),
  create({ params: { hidden, bias, init, activation }, shape }) {
    return [
      ...hidden.map((units): LayerSpec => ({ kind: "dense", units, activation, bias, init })),
      { kind: "dense", units: shape.outputs, bias, init },
    ];
  },
});
