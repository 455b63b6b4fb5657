import { math } from "@perennial/kernel";
import type { Matrix, MatrixOperand, Table } from "../api/matrix.ts";
import type { Batch, Shape } from "../api/model.ts";
import { checkLabel, headStart, NEGLIGIBLE } from "../layers/loss.ts";
import { detach } from "./arrange.ts";
import { copied, zeros } from "./floats.ts";
import { TermMatrix, termOf } from "./matrix.ts";
import { spread } from "./reductions.ts";
import { constant, settled, shapeOf, Term } from "./term.ts";

export interface SoftmaxOptions {
  /** The outputs that take part are not zero here: one row for all samples, or one for each. */
  readonly mask?: Table;
  /** The head of all samples, in place of each one's own. */
  readonly head?: number;
}

export interface LossOptions {
  /** A column with a factor for each sample. The mean still divides by the number of samples. */
  readonly weights?: Table;
  /** Gives a column with each sample's loss, in place of their mean. */
  readonly bySample?: boolean;
}

export interface CrossEntropyOptions extends SoftmaxOptions, LossOptions {
  /** Probabilities in place of the labels, shaped like the outputs. No gradient flows into them. */
  readonly targets?: Table;
}

/** The softmax of each row, among the outputs of its head that the mask leaves. */
class Classes {
  readonly logits: Term;
  /** For each row, the place in `logits` of its head's first output, and how many it has. */
  readonly starts: number[] = [];
  readonly lengths: number[] = [];
  readonly mask: Term | undefined;
  /** For each row, the logarithm of the sum of its exponentials. It is there once `probabilities` have been. */
  readonly logSums: number[] = [];
  private shares: number[] | undefined;

  constructor(name: string, outputs: TermMatrix, batch: Batch, { mask, head }: SoftmaxOptions) {
    const { shape } = outputs.origin;
    this.logits = settled(outputs.term);
    if (shape.loss !== "cross-entropy") {
      throw new RangeError(
        `${name}() needs classes, and this is a regression. Use squaredError(), or refuse such streams.`,
      );
    }
    if (outputs.rows !== batch?.size) {
      throw new RangeError(
        `${name}() takes outputs and their batch, but got ${shapeOf(outputs)} and ${batch?.size} samples.`,
      );
    }
    if (shape.heads && outputs.columns !== shape.outputs) {
      throw new RangeError(
        `${name}() needs all ${shape.outputs} outputs of a model with heads. Leave some out with a mask.`,
      );
    }
    const { size, heads } = batch;
    for (let row = 0; row < size; row++) {
      const own = checkHead(shape, head ?? heads?.[row] ?? 0);
      this.starts.push(row * outputs.columns + (shape.heads ? headStart(shape.heads, own) : 0));
      this.lengths.push(shape.heads?.[own] ?? outputs.columns);
    }
    this.mask = mask && fitted("mask", mask, outputs);
  }

  /** In doubles, and 0 where an output takes no part. */
  get probabilities(): readonly number[] {
    if (this.shares) return this.shares;
    const { values } = this.logits;
    const mask = this.mask?.values;
    const shares = new Array<number>(values.length).fill(0);
    for (let row = 0; row < this.starts.length; row++) {
      const first = this.starts[row];
      const end = first + this.lengths[row];
      let top = Number.NEGATIVE_INFINITY;
      let total = 0;
      for (let at = first; at < end; at++) if (mask?.[at] !== 0) top = Math.max(top, values[at]);
      for (let at = first; at < end; at++) {
        if (mask?.[at] !== 0) shares[at] = math.exp(values[at] - top);
        total += shares[at];
      }
      if (total !== 0) for (let at = first; at < end; at++) shares[at] /= total;
      this.logSums[row] = top + math.log(total);
    }
    this.shares = shares;
    return shares;
  }

  /** A function of the logits. `back` writes one row of their gradient. */
  term(
    operation: string,
    columns: number,
    compute: () => Float32Array,
    back: (row: number, gradient: Float32Array, into: Float32Array) => void,
  ): Term {
    const { logits } = this;
    const { rows } = logits;
    const backAll = ({ values }: Term): Float32Array => {
      const result = zeros(rows * logits.columns);
      for (let row = 0; row < rows; row++) back(row, values, result);
      return result;
    };
    return new Term({
      operation,
      rows,
      columns,
      operands: [logits],
      compute,
      back: (gradient) =>
        new Term({ operation, rows, columns: logits.columns, operands: [gradient], compute: () => backAll(gradient) }),
    });
  }
}

function checkHead({ heads }: Shape, head: number): number {
  if (heads ? heads[head] !== undefined : head === 0) return head;
  throw new RangeError(`There is no head ${head}: this model has ${heads?.length ?? 1}, counted from 0.`);
}

function fitted(name: string, table: Table, outputs: Matrix): Term {
  const term = detach(termOf(table));
  if (term.columns === outputs.columns && (term.rows === outputs.rows || term.rows === 1)) return spread(term, outputs);
  throw new RangeError(
    `The outputs are ${shapeOf(outputs)}, so the ${name} must be that or one row, not ${shapeOf(term)}.`,
  );
}

function asMatrix(name: string, outputs: Matrix): TermMatrix {
  if (outputs instanceof TermMatrix) return outputs;
  throw new TypeError(
    `${name}() takes a matrix, such as model.trace(batch). predict() and forward() give plain numbers.`,
  );
}

/** Each row's probabilities within its head. Every other output, and every masked one, gets 0. */
export function softmax(outputs: Matrix, batch: Batch, options: SoftmaxOptions = {}): Matrix {
  const matrix = asMatrix("softmax", outputs);
  const classes = new Classes("softmax", matrix, batch, options);
  const back = (row: number, gs: Float32Array, into: Float32Array): void => {
    const [ps, first] = [classes.probabilities, classes.starts[row]];
    const end = first + classes.lengths[row];
    let mean = 0;
    for (let at = first; at < end; at++) if (ps[at] !== 0) mean += gs[at] * ps[at];
    for (let at = first; at < end; at++) if (ps[at] !== 0) into[at] = ps[at] * (gs[at] - mean);
  };
  return matrix.of(classes.term("softmax", matrix.columns, () => copied(classes.probabilities), back));
}

/** The mean cross-entropy between `outputs`, which are logits, and the batch's labels, each within its own head. */
export function crossEntropy(outputs: Matrix, batch: Batch, options: CrossEntropyOptions = {}): Matrix {
  const matrix = asMatrix("crossEntropy", outputs);
  const classes = new Classes("crossEntropy", matrix, batch, options);
  const targets = options.targets ? fitted("targets", options.targets, matrix) : oneHot(classes, batch);
  /** For each row, the sum of its targets that take part. */
  const masses: number[] = [];
  const compute = (): Float32Array => {
    void classes.probabilities;
    const [logits, ts, mask, losses] = [
      classes.logits.values,
      targets.values,
      classes.mask?.values,
      zeros(matrix.rows),
    ];
    for (let row = 0; row < losses.length; row++) {
      let loss = 0;
      masses[row] = 0;
      for (let at = classes.starts[row], end = at + classes.lengths[row]; at < end; at++) {
        if (ts[at] === 0) continue;
        if (mask?.[at] !== 0) {
          loss += ts[at] * (classes.logSums[row] - logits[at]);
          masses[row] += ts[at];
        } else if (!options.targets) {
          throw new RangeError("The mask leaves out a sample's own label, whose loss would be infinite.");
        }
      }
      losses[row] = loss;
    }
    return losses;
  };
  const back = (row: number, gs: Float32Array, into: Float32Array): void => {
    const [ps, ts, mask] = [classes.probabilities, targets.values, classes.mask?.values];
    for (let at = classes.starts[row], end = at + classes.lengths[row]; at < end; at++) {
      const error = mask?.[at] !== 0 ? ps[at] * masses[row] - ts[at] : 0;
      into[at] = Math.abs(error) < NEGLIGIBLE ? 0 : error * gs[row];
    }
  };
  return concluded(matrix.of(classes.term("crossEntropy", 1, compute, back)), options);
}

function oneHot({ starts, lengths, logits: { rows, columns } }: Classes, { labels }: Batch): Term {
  const values = zeros(rows * columns);
  for (let row = 0; row < rows; row++) values[starts[row] + checkLabel(labels[row], lengths[row])] = 1;
  return constant(rows, columns, values);
}

/** What a perfect model would output: 1 at each sample's class or, for a regression, its label, and 0 elsewhere. */
export function targetsOf(shape: Shape, { size, labels, heads }: Batch): Term {
  const sizes = shape.heads ?? [shape.outputs];
  const values = zeros(size * shape.outputs);
  for (let row = 0; row < size; row++) {
    const head = checkHead(shape, heads?.[row] ?? 0);
    const first = row * shape.outputs + headStart(sizes, head);
    if (shape.loss === "cross-entropy") values[first + checkLabel(labels[row], sizes[head])] = 1;
    else values[first] = labels[row];
  }
  return constant(size, shape.outputs, values);
}

/** The mean of the squared differences, over samples and outputs. */
export function squaredError(outputs: Matrix, targets: MatrixOperand, options: LossOptions = {}): Matrix {
  const errors = asMatrix("squaredError", outputs).sub(targets);
  if (errors.rows !== outputs.rows || errors.columns !== outputs.columns) {
    throw new RangeError(`The outputs are ${shapeOf(outputs)}, so the targets cannot be ${shapeOf(targets as Table)}.`);
  }
  return concluded(options.weights || options.bySample ? errors.square().mean("row") : errors.square(), options);
}

function concluded(losses: Matrix, { weights, bySample }: LossOptions): Matrix {
  if (weights && (weights.rows !== losses.rows || weights.columns !== 1)) {
    throw new RangeError(`The weights must be ${losses.rows} x 1, one for each sample, not ${shapeOf(weights)}.`);
  }
  const weighted = weights ? losses.mul(weights) : losses;
  return bySample ? weighted : weighted.mean();
}
