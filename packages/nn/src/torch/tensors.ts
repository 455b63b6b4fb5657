// Copies parameters out of the flat vector, into PyTorch's layout.
import type { Tensor } from "../api/tensor.ts";
import type { TorchTensor } from "./architecture.ts";

/** The rows as they are, without their padding. */
export function unpadded(weights: Float32Array, { offset, inputs, units, stride }: Tensor): Float32Array {
  const values = new Float32Array(inputs * units);
  for (let row = 0; row < inputs; row++) {
    const from = offset + row * stride;
    values.set(weights.subarray(from, from + units), row * units);
  }
  return values;
}

/** A row for each unit. Our inputs go pixel by pixel, and PyTorch's channel by channel, in a patch as in an image. */
export function byUnit(
  weights: Float32Array,
  { offset, inputs, units, stride }: Tensor,
  channels: number,
): Float32Array {
  const pixels = inputs / channels;
  const values = new Float32Array(inputs * units);
  for (let input = 0; input < inputs; input++) {
    const column = (input % channels) * pixels + Math.floor(input / channels);
    for (let unit = 0; unit < units; unit++) values[unit * inputs + column] = weights[offset + input * stride + unit];
  }
  return values;
}

export const vectorOf = (values: Float32Array): TorchTensor => ({ shape: [values.length], values });
