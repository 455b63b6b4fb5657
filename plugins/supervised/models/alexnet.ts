import { defineModel, type LayerSpec, z } from "perennial/plugin";
import { SGP_PAPER } from "../../optimizers/projection/papers.ts";
import { statistics } from "./params.ts";

export default defineModel({
  id: "alexnet",
  version: 1,
  title: "Five-layer AlexNet",
  paper: SGP_PAPER,
  params: z.object({ statistics }),
  create({ params, shape }) {
    const normaliseAndDrop = (rate: number): LayerSpec[] => [
      { kind: "batch-norm", activation: "relu", statistics: params.statistics },
      { kind: "dropout", rate },
    ];
    const convolution = (units: number, size: number, rate: number): LayerSpec[] => [
      { kind: "convolution", units, size, bias: false },
      ...normaliseAndDrop(rate),
      { kind: "max-pool", size: 2 },
    ];
    const dense: LayerSpec[] = [{ kind: "dense", units: 2048, bias: false }, ...normaliseAndDrop(0.5)];
    return [
      ...convolution(64, 4, 0.2),
      ...convolution(128, 3, 0.2),
      ...convolution(256, 2, 0.5),
      ...dense,
      ...dense,
      { kind: "dense", units: shape.outputs, bias: false },
    ];
  },
});
