import { defineModel, type LayerSpec, refuse, z } from "perennial/plugin";

/** What suits a layer before this activation, as in PyTorch's `calculate_gain`. Those that it lacks count as ReLU. */
function gainOf(activation: string, slope = 0.01): number {
  if (activation === "none") return 1;
  if (activation === "tanh") return 5 / 3;
  return Math.sqrt(activation === "leaky-relu" ? 2 / (1 + slope * slope) : 2);
}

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
      .enum(["fan-in", "glorot", "he", "zero", "kaiming"])
      .default("fan-in")
      .describe(
        "How the weights start. All but fan-in start the biases at zero. kaiming is he with a gain for each layer's activation.",
      ),
    activation: z
      .enum(["relu", "leaky-relu", "tanh", "none", "gelu", "crelu", "fourier"])
      .default("relu")
      .describe("The activation of the hidden layers. With crelu and fourier, each unit gives two outputs."),
    slope: z.number().optional().describe("The slope of leaky-relu below zero. Default: 0.01."),
    norm: z.enum(["none", "layer"]).optional().describe("The normalisation before each activation. Default: none."),
    affine: z.boolean().optional().describe("Whether layer norm learns a gain and an offset. Default: true."),
  }),
  create({ params: { hidden, bias, init, activation, slope, norm, affine }, shape }) {
    if (slope !== undefined && activation !== "leaky-relu") refuse("mlp's slope needs activation=leaky-relu.");
    if (affine !== undefined && norm !== "layer") refuse("mlp's affine needs norm=layer.");

    // `he` has ReLU's gain in it.
    const start = (next: string): Pick<Extract<LayerSpec, { kind: "dense" }>, "init" | "gain"> =>
      init === "kaiming" ? { init: "he", gain: gainOf(next, slope) / Math.SQRT2 } : { init };

    function hiddenLayer(units: number): LayerSpec[] {
      const dense = { kind: "dense", units, bias, ...start(activation) } as const;
      const separate = { kind: "activation", function: activation, slope } as const;
      if (norm === "layer") return [dense, { kind: "layer-norm", affine }, separate];
      if (slope !== undefined || activation === "gelu" || activation === "crelu" || activation === "fourier") {
        return [dense, separate];
      }
      return [{ ...dense, activation }];
    }

    return [...hidden.flatMap(hiddenLayer), { kind: "dense", units: shape.outputs, bias, ...start("none") }];
  },
});
