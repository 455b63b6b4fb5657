import type { Batch, Inputs, Shape, State } from "perennial/plugin";

/** How far an unseen class scores below the worst seen one. An infinite gap would end the run as diverged. */
const UNSEEN_GAP = 10;

export const widthOf = ({ input }: Shape): number => input[0] * input[1] * input[2];

/** The mean input of each output's class, so that every head has classes of its own. */
export class ClassMeans {
  readonly width: number;
  readonly counts: Float64Array;
  readonly means: readonly Float64Array[];
  /** Each head's first output, and then the number of outputs. */
  private readonly starts = [0];

  constructor(shape: Shape, state: State) {
    this.width = widthOf(shape);
    this.counts = state.float64(shape.outputs);
    this.means = Array.from({ length: shape.outputs }, () => state.float64(this.width));
    for (const [head, size] of (shape.heads ?? [shape.outputs]).entries()) this.starts.push(this.starts[head] + size);
  }

  add({ size, inputs, labels, heads }: Batch): void {
    const { width, starts } = this;
    for (let row = 0; row < size; row++) {
      const output = starts[heads?.[row] ?? 0] + labels[row];
      const [mean, count] = [this.means[output], ++this.counts[output]];
      for (let at = 0; at < width; at++) mean[at] += (inputs[row * width + at] - mean[at]) / count;
    }
  }

  /** A prediction from the scores of the classes whose `counts` are not zero. The best in each head gets 0. */
  outputs(batch: Inputs, score: (input: Float32Array, output: number) => number, counts = this.counts): Float32Array {
    const { width, starts } = this;
    const outputs = new Float32Array(batch.size * counts.length);
    const scores = new Float64Array(counts.length);
    for (let row = 0; row < batch.size; row++) {
      const input = batch.inputs.subarray(row * width, (row + 1) * width);
      for (let head = 1; head < starts.length; head++) {
        let [best, worst] = [Number.NEGATIVE_INFINITY, Number.POSITIVE_INFINITY];
        for (let output = starts[head - 1]; output < starts[head]; output++) {
          if (counts[output] === 0) continue;
          scores[output] = score(input, output);
          [best, worst] = [Math.max(best, scores[output]), Math.min(worst, scores[output])];
        }
        if (best < worst) continue;
        for (let output = starts[head - 1]; output < starts[head]; output++) {
          outputs[row * counts.length + output] = (counts[output] > 0 ? scores[output] : worst - UNSEEN_GAP) - best;
        }
      }
    }
    return outputs;
  }
}

export function dot(left: Float32Array | Float64Array, right: Float32Array | Float64Array): number {
  let sum = 0;
  for (let at = 0; at < left.length; at++) sum += left[at] * right[at];
  return sum;
}
