import { type Builder, LANES, multiply, padded } from "@perennial/kernel";
import { beforeActivation } from "./activation.ts";
import type { DenseConfig } from "./dense-kernels.ts";
import { derivativeAt, type ParameterStage, type Signal, type Site } from "./layer.ts";
import { addTo, clear } from "./moves.ts";

const workspaces = new WeakMap<ParameterStage, number>();

/** HesScale for a dense layer: backpropagation with squared inputs and squared weights. */
export function denseCurvature(
  { inputs, units, bias, activation }: DenseConfig,
  input: Signal,
  stage: ParameterStage,
  { device, capacity, weights }: Site,
  count: number,
  into: number,
): void {
  const { output, info } = stage;
  const { offset } = info.tensors[0];
  const work = workspaces.get(stage) ?? device.allocate(capacity * (padded(inputs) + padded(units))).address;
  workspaces.set(stage, work);
  device.kernel(curvatureKernel, { inputs, units, bias, activation })(
    weights + offset,
    input.values.address,
    output.values.address,
    count,
    work,
    derivativeAt(device, output, 1),
    derivativeAt(device, output, 2),
    into + offset,
    derivativeAt(device, input, 2),
  );
}

function curvatureKernel(k: Builder, config: DenseConfig): void {
  const [weights, inputs, outputs, count, squares, gradients, curvatures, into, upstream] = k.arguments(9);
  const [stride, inputStride] = [padded(config.units), padded(config.inputs)];
  const deltas = squares.add(count.times(inputStride));
  const bias = into.add(config.inputs * stride);

  k.loop(0, count.times(inputStride), LANES, (at) => {
    const input = k.load(inputs.add(at));
    k.store(squares.add(at), input.mul(input));
  });
  if (config.bias) clear(k, bias, stride);
  k.loop(0, count.times(stride), stride, (row) =>
    k.eachVector(config.units, (column) => {
      const [after, gradient, output] = [curvatures, gradients, outputs].map((start) =>
        k.load(start.add(row).add(column)),
      );
      const delta = beforeActivation(config.activation, 2, after, gradient, output);
      k.store(deltas.add(row).add(column), delta);
      if (config.bias) addTo(k, bias.add(column), delta);
    }),
  );
  multiply(k, {
    rows: config.inputs,
    columns: config.units,
    rowStep: 1,
    terms: (visit) =>
      k.loop(0, count, 1, (sample) => visit(squares.add(sample.times(inputStride)), deltas.add(sample.times(stride)))),
    finish: (row, column, sum) => k.store(into.add(row.times(stride)).add(column), sum),
  });

  k.when(upstream, () =>
    k.loop(0, count, 1, (sample) =>
      k.loop(0, config.inputs, 1, (index) => {
        const sum = k.variable(0);
        k.loop(0, stride, LANES, (column) => {
          const weight = k.load(weights.add(index.times(stride)).add(column));
          sum.set(sum.value.add(weight.mul(weight).mul(k.load(deltas.add(sample.times(stride)).add(column)))));
        });
        k.fold("add", upstream.add(sample.times(inputStride)).add(index), sum.value);
      }),
    ),
  );
}
