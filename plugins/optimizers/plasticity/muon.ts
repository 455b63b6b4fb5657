import { count, decay, defineMethod, type Matrix, type Model, positive, z } from "perennial/plugin";
import { adamParams, createAdam } from "../plain/adam.ts";
import { descend, stepSize, weightDecay } from "../plain/descent.ts";
import { logRange, stepsAround } from "../plain/ranges.ts";

/** The quintic ax + bx³ + cx⁵, which trades convergence to exactly 1 for a steep slope at 0. */
const [LINEAR, CUBIC, QUINTIC] = [3.4445, -4.775, 2.0315];

/** Newton-Schulz iterations, which take singular values of at most 1 to about 1. They work on the shorter side. */
function orthogonalizer(model: Model, rows: number, columns: number, iterations: number): (x: Matrix) => Matrix {
  const side = Math.min(rows, columns);
  const linear = model.matrix(side, side, (row, column) => (row === column ? LINEAR : 0));
  const factor = (gram: Matrix): Matrix => gram.mul(CUBIC).add(gram.matmul(gram).mul(QUINTIC)).add(linear);
  const iterate = (x: Matrix): Matrix =>
    rows > columns ? x.matmul(factor(x.transpose().matmul(x))) : factor(x.matmul(x.transpose())).matmul(x);
  return (start) => {
    let x = start;
    for (let iteration = 0; iteration < iterations; iteration++) x = iterate(x);
    return x;
  };
}

export default defineMethod({
  id: "muon",
  version: 1,
  title: "Muon",
  description:
    "Nesterov momentum, orthogonalised for each hidden layer's matrix. Biases, norms and the output layer take AdamW. " +
    "A step costs as much for one sample as for many, so it suits batches.",
  paper: {
    authors: "Jordan, Jin, Boza, You, Cesista, Newhouse and Bernstein",
    title: "Muon: An Optimizer for Hidden Layers in Neural Networks",
    year: 2024,
    url: "https://kellerjordan.github.io/posts/muon/",
  },
  role: "optimizer",
  params: z.object({
    stepSize: stepSize(0.02).describe("The step size of the hidden matrices."),
    momentum: decay(0.95).describe("The share that their mean of the gradient keeps in each step."),
    iterations: count(5).describe("The Newton-Schulz iterations in each step."),
    weightDecay: weightDecay(0),
    adamShare: positive(0.015).describe("The step size of AdamW, as a share of stepSize."),
    ...adamParams,
  }),
  search: {
    stepSize: stepsAround(0.005),
    adamShare: logRange(0.01, 1),
    weightDecay: logRange(0.001, 0.1),
    momentum: [0.5, 0.9, 0.95],
  },
  create({ model, params }) {
    const hidden = model.hiddenLayers().map(({ parts }) => parts[0].tensors[0]);
    const isHidden = model.scalars("tensor");
    isHidden.values.set(model.tensors.map((tensor) => Number(hidden.includes(tensor))));
    const [mean, direction, adam] = [model.vector(), model.vector(), createAdam(model, params)];
    const rest = { stepSize: params.stepSize * params.adamShare, weightDecay: params.weightDecay };

    const prepare = model.rule(({ w, g }) => {
      const ahead = g.lerp(mean.set(mean.lerp(g, 1 - params.momentum)), params.momentum);
      direction.set(ahead.div(ahead.norm("tensor").add(1e-7)));
      return isHidden.select(w.mul(1 - params.stepSize * params.weightDecay), descend(w, adam.direction(g), rest));
    });
    const updates = hidden.map((tensor) => {
      const orthogonalize = orthogonalizer(model, tensor.inputs, tensor.units, params.iterations);
      const scale = params.stepSize * Math.sqrt(Math.max(1, tensor.units / tensor.inputs));
      return () => model.weights.matrix(tensor).addScaled(orthogonalize(direction.matrix(tensor)), -scale);
    });
    return {
      step() {
        prepare();
        for (const update of updates) update();
      },
    };
  },
});
