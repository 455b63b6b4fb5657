import { math } from "@perennial/kernel";
import type { Matrix, MatrixOperand, Table } from "../api/matrix.ts";
import type { Batch, Shape } from "../api/model.ts";
import { checkLabel, headStart, NEGLIGIBLE } from "../layers/loss.ts";
import { detach } from "./arrange.ts";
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

/** The log-probabilities of each row, among the outputs of its head that the mask leaves. */
class Classes {
  readonly logits: Term;
  /** For each row, its head's first output, and how many it has. */
  readonly heads: readonly (readonly [start: number, length: number])[];
  private readonly mask: Term | undefined;
  private logs: Float64Array | undefined;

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
    this.heads = Array.from({ length: batch.size }, (_, row) =>
      headOf(shape, outputs.columns, head ?? batch.heads?.[row] ?? 0),
    );
    this.mask = mask && fitted("mask", mask, outputs);
  }

  /** Minus infinity where an output takes no part. */
  get logProbabilities(): Float64Array {
    this.logs ??= this.compute();
    return this.logs;
  }

  private compute(): Float64Array {
    const { values, columns } = this.logits;
    const mask = this.mask?.values;
    const logs = new Float64Array(values.length).fill(Number.NEGATIVE_INFINITY);
    for (const [row, [start, length]] of this.heads.entries()) {
      const [first, end] = [row * columns + start, row * columns + start + length];
      let [top, total] = [Number.NEGATIVE_INFINITY, 0];
      for (let at = first; at < end; at++) if (mask?.[at] !== 0) top = Math.max(top, values[at]);
      for (let at = first; at < end; at++) if (mask?.[at] !== 0) total += math.exp(values[at] - top);
      const shift = top + math.log(total);
      for (let at = first; at < end; at++) if (mask?.[at] !== 0) logs[at] = values[at] - shift;
    }
    return logs;
  }

  /** Whether the output at this place takes part. */
  has(at: number): boolean {
    const { columns } = this.logits;
    const [start, length] = this.heads[Math.floor(at / columns)];
    return at % columns >= start && at % columns < start + length && this.mask?.values[at] !== 0;
  }

  /** A term of the logits' shape, or with `columns` of its own. */
  term(
    operation: string,
    compute: () => Float32Array,
    back: (gradient: Float32Array) => Float32Array,
    columns = this.logits.columns,
  ): Term {
    const { logits } = this;
    const { rows } = logits;
    return new Term({
      operation,
      rows,
      columns,
      operands: [logits],
      compute,
      back: (gradient) =>
        new Term({
          operation,
          rows,
          columns: logits.columns,
          operands: [gradient],
          compute: () => back(gradient.values),
        }),
    });
  }
}

function headOf({ heads }: Shape, columns: number, head: number): [number, number] {
  if (!heads && head === 0) return [0, columns];
  if (heads?.[head] !== undefined) return [headStart(heads, head), heads[head]];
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
  const { columns } = matrix;
  const compute = (): Float32Array => Float32Array.from(classes.logProbabilities, (log) => math.exp(log));
  const back = (gs: Float32Array): Float32Array => {
    const ps = result.values;
    const means = new Float64Array(matrix.rows);
    for (let at = 0; at < ps.length; at++) if (ps[at] !== 0) means[Math.floor(at / columns)] += gs[at] * ps[at];
    return ps.map((p, at) => (p === 0 ? 0 : p * (gs[at] - means[Math.floor(at / columns)])));
  };
  const result = classes.term("softmax", compute, back);
  return matrix.of(result);
}

/** The mean cross-entropy between `outputs`, which are logits, and the batch's labels, each within its own head. */
export function crossEntropy(outputs: Matrix, batch: Batch, options: CrossEntropyOptions = {}): Matrix {
  const matrix = asMatrix("crossEntropy", outputs);
  const classes = new Classes("crossEntropy", matrix, batch, options);
  const { rows, columns } = matrix;
  const labelled = options.targets ? [] : placesOfLabels(classes, batch);
  const targets = options.targets ? fitted("targets", options.targets, matrix) : oneHot(rows, columns, labelled);
  if (options.mask && labelled.some((at) => !classes.has(at))) {
    throw new RangeError("The mask leaves out a sample's own label, whose loss would be infinite.");
  }
  /** For each row, the sum of `part` over its targets that take part. */
  const sums = (part: (target: number, at: number) => number): Float32Array => {
    const [ts, totals] = [targets.values, new Float64Array(rows)];
    for (let at = 0; at < ts.length; at++)
      if (ts[at] !== 0 && classes.has(at)) totals[Math.floor(at / columns)] += part(ts[at], at);
    return new Float32Array(totals);
  };
  const compute = (): Float32Array => sums((target, at) => -target * classes.logProbabilities[at]);
  const back = (gs: Float32Array): Float32Array => {
    const [logs, ts, masses, result] = [
      classes.logProbabilities,
      targets.values,
      sums((target) => target),
      new Float32Array(rows * columns),
    ];
    for (let at = 0; at < result.length; at++) {
      if (logs[at] === Number.NEGATIVE_INFINITY) continue;
      const row = Math.floor(at / columns);
      const error = math.exp(logs[at]) * masses[row] - ts[at];
      result[at] = Math.abs(error) < NEGLIGIBLE ? 0 : error * gs[row];
    }
    return result;
  };
  return concluded(matrix.of(classes.term("crossEntropy", compute, back, 1)), options);
}

function placesOfLabels({ heads, logits }: Classes, { labels }: Batch): number[] {
  return heads.map(([start, length], row) => row * logits.columns + start + checkLabel(labels[row], length));
}

function oneHot(rows: number, columns: number, places: readonly number[]): Term {
  const values = new Float32Array(rows * columns);
  for (const at of places) values[at] = 1;
  return constant(rows, columns, values);
}

/** What a perfect model would output: 1 at each sample's class or, for a regression, its label, and 0 elsewhere. */
export function targetsOf(shape: Shape, { size, labels, heads }: Batch): Term {
  const values = new Float32Array(size * shape.outputs);
  for (let row = 0; row < size; row++) {
    const [start, length] = headOf(shape, shape.outputs, heads?.[row] ?? 0);
    const first = row * shape.outputs + start;
    if (shape.loss === "cross-entropy") values[first + checkLabel(labels[row], length)] = 1;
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
  return concluded(errors.square().mean("row"), options);
}

function concluded(losses: Matrix, { weights, bySample }: LossOptions): Matrix {
  if (weights && (weights.rows !== losses.rows || weights.columns !== 1)) {
    throw new RangeError(`The weights must be ${losses.rows} x 1, one for each sample, not ${shapeOf(weights)}.`);
  }
  const weighted = weights ? losses.mul(weights) : losses;
  return bySample ? weighted : weighted.mean();
}
