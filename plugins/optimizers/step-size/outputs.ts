// Reading a model's outputs, for methods that need more than the model's own loss.
import { type Batch, math, type Shape } from "perennial/plugin";

/** The part of `outputs` that one sample's loss looks at. */
export function headOf(
  { outputs: width, heads }: Shape,
  outputs: Float32Array,
  batch: Batch,
  row: number,
): Float32Array {
  const head = batch.heads?.[row] ?? 0;
  let start = row * width;
  for (let index = 0; heads && index < head; index++) start += heads[index];
  return outputs.subarray(start, start + (heads?.[head] ?? width));
}

/** log Σ exp(logit), which softmax divides by. */
export function logSumExp(logits: Float32Array | Float64Array): number {
  let top = Number.NEGATIVE_INFINITY;
  for (const logit of logits) top = Math.max(top, logit);
  let total = 0;
  for (const logit of logits) total += math.exp(logit - top);
  return top + math.log(total);
}

export function meanLoss(shape: Shape, outputs: Float32Array, batch: Batch): number {
  let total = 0;
  for (let row = 0; row < batch.size; row++) {
    const own = headOf(shape, outputs, batch, row);
    const label = batch.labels[row];
    total += shape.loss === "squared-error" ? (own[0] - label) * (own[0] - label) : logSumExp(own) - own[label];
  }
  return total / batch.size;
}
