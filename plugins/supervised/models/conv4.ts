import { defineModel, type LayerSpec, z } from "perennial/plugin";
import { MER_PAPER } from "../methods/replay/papers.ts";

export default defineModel({
  id: "conv4",
  version: 1,
  title: "Four convolution blocks",
  paper: MER_PAPER,
  params: z.object({
    channels: z.int().min(1).default(64).describe("The channels of each convolution."),
  }),
  create({ params, shape }) {
    const block: LayerSpec[] = [
      { kind: "convolution", units: params.channels, size: 3, padding: 1, activation: "relu" },
      { kind: "max-pool", size: 2 },
    ];
    return [...block, ...block, ...block, ...block, { kind: "dense", units: shape.outputs }];
  },
});
