import { type Activation, defineModel, type LayerSpec, z } from "perennial/plugin";
import { SGP_PAPER } from "../../optimizers/projection/papers.ts";
import { statistics } from "./params.ts";

/** The first layer has stride 2 on miniImageNet's 84 pixels, and 1 on the 32 that GPM also uses this network for. */
const LARGE_SIDE = 64;

export default defineModel({
  id: "resnet18-reduced",
  version: 1,
  title: "Reduced ResNet-18",
  paper: SGP_PAPER,
  params: z.object({
    channels: z.int().min(1).default(20).describe("The channels of the first stage. Each later stage doubles them."),
    statistics,
  }),
  create({ params: { channels, statistics }, shape }) {
    const convolution = (units: number, size: number, stride: number, activation: Activation): LayerSpec[] => [
      { kind: "convolution", units, size, stride, padding: (size - 1) / 2, bias: false },
      { kind: "batch-norm", activation, statistics },
    ];
    const block = (units: number, stride: number): LayerSpec => ({
      kind: "residual",
      layers: [...convolution(units, 3, stride, "relu"), ...convolution(units, 3, 1, "none")],
      shortcut: stride === 1 ? [] : convolution(units, 1, stride, "none"),
      activation: "relu",
    });
    const [height, width] = shape.input;
    return [
      ...convolution(channels, 3, Math.min(height, width) >= LARGE_SIDE ? 2 : 1, "relu"),
      ...[1, 2, 4, 8].flatMap((factor) => [
        block(factor * channels, factor === 1 ? 1 : 2),
        block(factor * channels, 1),
      ]),
      { kind: "average-pool", size: 2 },
      { kind: "dense", units: shape.outputs, bias: false },
    ];
  },
});
