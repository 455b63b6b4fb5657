import { type Builder, eachListed, type Int, LANES, listNonzero, multiply, padded, type Vec } from "@perennial/kernel";
import type { Activation } from "../api/layers.ts";
import { ACTIVATIONS } from "./activation.ts";

/** Weights are stored a row for each input, so that a zero input skips a whole row. The bias follows them. */
export interface DenseConfig {
  readonly inputs: number;
  readonly units: number;
  readonly bias: boolean;
  readonly activation: Activation;
}

export function finishOutput(k: Builder, config: DenseConfig, weights: Int, column: Int, sum: Vec): Vec {
  const bias = weights.add(config.inputs * padded(config.units));
  return ACTIVATIONS[config.activation].apply(config.bias ? sum.add(k.load(bias.add(column))) : sum);
}

export function listInputs(k: Builder, inputs: number): void {
  const [input, list] = k.arguments(2);
  listNonzero(k, input, inputs, list);
}

/** Sample by sample over the non-zero inputs. It leaves the last sample's list behind. */
export function forwardSparse(k: Builder, config: DenseConfig): void {
  const [weights, inputs, outputs, count, list] = k.arguments(5);
  const stride = padded(config.units);
  k.loop(0, count, 1, (sample) => {
    const input = inputs.add(sample.times(padded(config.inputs)));
    listNonzero(k, input, config.inputs, list);
    multiply(k, {
      rows: 1,
      columns: config.units,
      rowStep: 0,
      terms: (visit) => eachListed(k, list, (index) => visit(input.add(index), weights.add(index.times(stride)))),
      finish: (_, column, sum) =>
        k.store(outputs.add(sample.times(stride)).add(column), finishOutput(k, config, weights, column, sum)),
    });
  });
}

export function forwardBlocked(k: Builder, config: DenseConfig): void {
  const [weights, inputs, outputs, count] = k.arguments(4);
  const stride = padded(config.units);
  multiply(k, {
    rows: count,
    columns: config.units,
    rowStep: padded(config.inputs),
    terms: (visit) =>
      k.loop(0, config.inputs, 1, (index) => visit(inputs.add(index), weights.add(index.times(stride)))),
    finish: (sample, column, sum) =>
      k.store(outputs.add(sample.times(stride)).add(column), finishOutput(k, config, weights, column, sum)),
  });
}

/** Where the gradient at the input is wanted: nowhere, at the active units of a ReLU, or everywhere. */
export type Upstream = "none" | "active" | "all";

/** Writes the deltas (the gradient before the activation), and from them the gradient at the input. */
export function backward(k: Builder, config: DenseConfig & { readonly upstream: Upstream }): void {
  const [weights, inputs, outputs, count, list, outputGradients, deltas, inputGradients] = k.arguments(8);
  const stride = padded(config.units);
  k.loop(0, count, 1, (sample) => {
    const row = sample.times(stride);
    k.eachVector(config.units, (column) => {
      const at = row.add(column);
      const delta = ACTIVATIONS[config.activation].back(k.load(outputGradients.add(at)), k.load(outputs.add(at)));
      k.store(deltas.add(at), delta);
    });
    if (config.upstream === "none") return;

    const start = sample.times(padded(config.inputs));
    const send = (index: Int): void => {
      const sum = k.variable(0);
      const add = (column: Int | number, used: number): void =>
        k.lanes(used, () => {
          const weight = k.load(weights.add(index.times(stride)).add(column));
          sum.set(sum.value.add(weight.mul(k.load(deltas.add(row).add(column)))));
        });
      // Four vectors a turn keep the loop's own instructions out of the way.
      const looped = config.units > 16 * LANES ? config.units - (config.units % (4 * LANES)) : 0;
      k.loop(0, looped, 4 * LANES, (column) => {
        for (let vector = 0; vector < 4; vector++) add(column.add(vector * LANES), LANES);
      });
      for (let column = looped; column < config.units; column += LANES) add(column, config.units - column);
      k.fold("add", inputGradients.add(start).add(index), sum.value);
    };
    if (config.upstream === "all") return k.loop(0, config.inputs, 1, send);
    k.eachVector(config.inputs, (column) => k.store(inputGradients.add(start).add(column), 0));
    listNonzero(k, inputs.add(start), config.inputs, list);
    eachListed(k, list, send);
  });
}

/** Sums input times delta over the samples. */
export function storeBlocked(k: Builder, config: DenseConfig): void {
  const [gradient, inputs, deltas, count] = k.arguments(4);
  const stride = padded(config.units);
  multiply(k, {
    rows: config.inputs,
    columns: config.units,
    rowStep: 1,
    terms: (visit) =>
      k.loop(0, count, 1, (sample) =>
        visit(inputs.add(sample.times(padded(config.inputs))), deltas.add(sample.times(stride))),
      ),
    finish: (row, column, sum) => k.store(gradient.add(row.times(stride)).add(column), sum),
  });
  storeBiasGradient(k, config, gradient, deltas, count);
}

export function storeBiasGradient(k: Builder, config: DenseConfig, gradient: Int, deltas: Int, count: Int): void {
  if (!config.bias) return;
  const stride = padded(config.units);
  k.eachVector(config.units, (column) => {
    const sum = k.variable(0);
    k.loop(0, count, 1, (sample) => sum.set(sum.value.add(k.load(deltas.add(sample.times(stride)).add(column)))));
    k.store(gradient.add(config.inputs * stride).add(column), sum.value);
  });
}
