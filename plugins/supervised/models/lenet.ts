import { defineModel, type LayerSpec } from "perennial/plugin";
import { SGP_PAPER } from "../../optimizers/projection/papers.ts";

const UNBIASED = { bias: false, init: "he" } as const;

// The paper gives the widths; the rest is as in the authors' released network.
const block = (units: number): LayerSpec[] => [
  { kind: "convolution", units, size: 5, padding: 2, activation: "relu", ...UNBIASED },
  { kind: "response-norm", size: 4, strength: 0.001 / 9 },
  { kind: "max-pool", size: 3, stride: 2, padding: 1 },
];

export default defineModel({
  id: "lenet",
  version: 1,
  title: "LeNet 20-50-800-500",
  paper: SGP_PAPER,
  create({ shape }) {
    return [
      ...block(20),
      ...block(50),
      { kind: "dense", units: 800, activation: "relu", ...UNBIASED },
      { kind: "dense", units: 500, activation: "relu", ...UNBIASED },
      { kind: "dense", units: shape.outputs, ...UNBIASED },
    ];
  },
});
