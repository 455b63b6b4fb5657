import { defineMethod, type Matrix, nonNegative, type Tensor, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";

const dot = (a: Matrix, b: Matrix): Matrix => a.matmul(b.transpose());

/** A row's direction, as a constant. */
const normalized = (row: Matrix): Matrix => row.detach().div(Math.sqrt(dot(row, row).value) || 1);

export default defineMethod({
  id: "spectral",
  version: 1,
  title: "Spectral regularisation",
  description:
    "Any optimiser, with a penalty that holds each layer's largest singular value near 1 and its bias near 0.",
  paper: {
    authors: "Lewandowski, Bortkiewicz, Kumar, György, Schuurmans, Ostaszewski and Machado",
    title: "Learning Continually by Spectral Regularization",
    year: 2024,
    url: "https://arxiv.org/abs/2406.06811",
  },
  role: "optimizer",
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser that takes the steps."),
    strength: nonNegative(0.001).describe("The weight of the penalty."), // λ
  }),
  search: { strength: logRange(0.0001, 0.01) },
  create({ model, params, optimizer, random, state }) {
    const base = optimizer(params.base);

    /** The largest singular value, by one step of power iteration from where the last call ended. */
    function spectralNorm(tensor: Tensor): () => Matrix {
      const weights = model.weights.matrix(tensor);
      const direction = state.float32(tensor.units); // u
      for (const unit of direction.keys()) direction[unit] = random.normal();
      return () => {
        const input = normalized(model.matrix(1, tensor.units, direction).matmul(weights.transpose())); // v
        const image = input.matmul(weights);
        const output = normalized(image);
        const size = dot(image, output); // σ
        // A matrix of zeros would lose the direction for good.
        if (size.value > 0) direction.set(output.values);
        return size;
      };
    }

    const norms = model.tensors.filter(({ role }) => role === "weight").map(spectralNorm);
    const biases = model.tensors.filter(({ role }) => role === "bias").map((tensor) => model.weights.matrix(tensor));
    return {
      step() {
        [...norms.map((norm) => norm().square().sub(1)), ...biases.map((bias) => dot(bias, bias))]
          .reduce((penalty, excess) => penalty.add(excess.square()), model.matrix(1, 1))
          .mul(params.strength)
          .backward({ add: true });
        base.step();
      },
    };
  },
});
