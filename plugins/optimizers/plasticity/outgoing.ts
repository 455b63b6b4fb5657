import type { HiddenLayer } from "perennial/plugin";

/** The sums of `values` over outgoing weights: for each unit, or with `units * outputs` groups for each of its outputs. */
export function sumOutgoing({ units, reader }: HiddenLayer, values: Float32Array, groups = units): Float64Array {
  const { offset, stride, inputs, units: width } = reader.tensors[0];
  const sums = new Float64Array(groups);
  for (let input = 0; input < inputs; input++) {
    const start = offset + input * stride;
    let sum = 0;
    for (let at = start; at < start + width; at++) sum += values[at];
    sums[input % groups] += sum;
  }
  return sums;
}

/** Adds what a dense layer's unit gives on average to the biases of its reader, which will then miss it less. */
export function bequeath(weights: Float32Array, layer: HiddenLayer, unit: number, means: readonly number[]): void {
  const bias = layer.reader.tensors.find(({ role }) => role === "bias");
  if (bias === undefined || layer.parts[0].kind !== "dense") return;
  const { offset, stride } = layer.reader.tensors[0];
  for (const [output, mean] of means.entries()) {
    const start = offset + (output * layer.units + unit) * stride;
    for (let next = 0; next < bias.units; next++) weights[bias.offset + next] += mean * weights[start + next];
  }
}
