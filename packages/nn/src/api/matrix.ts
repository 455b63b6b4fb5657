/** Numbers in rows, copied out of the engine. */
export interface Table {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

/** A number, a single row or a single column is repeated to fit the other operand. */
export type MatrixOperand = Table | number;

/** What a reduction spans: all entries, or each row (which gives a column), or each column (which gives a row). */
export type MatrixSpan = "all" | "row" | "column";

/**
 * Floats in rows and columns, which remember how they were computed. A loss that is composed from traces of a model,
 * or from its weights, can therefore set the model's gradient. Operations give new matrices and change none.
 */
export interface Matrix extends Table {
  /** Row after row. Do not write to them. */
  readonly values: Float32Array;
  /** The one entry of a 1 x 1 matrix. */
  readonly value: number;

  add(other: MatrixOperand): Matrix;
  sub(other: MatrixOperand): Matrix;
  /** Entry by entry. */
  mul(other: MatrixOperand): Matrix;
  div(other: MatrixOperand): Matrix;
  neg(): Matrix;
  abs(): Matrix;
  sign(): Matrix;
  square(): Matrix;
  sqrt(): Matrix;
  exp(): Matrix;
  log(): Matrix;
  sigmoid(): Matrix;
  /** `log(1 + exp(x))`, without overflow. */
  softplus(): Matrix;
  tanh(): Matrix;
  /** A positive base, or any base with a whole exponent. */
  pow(exponent: number): Matrix;
  oneMinus(): Matrix;
  reciprocal(): Matrix;
  atLeast(floor: MatrixOperand): Matrix;
  atMost(ceiling: MatrixOperand): Matrix;
  clip(floor: MatrixOperand, ceiling: MatrixOperand): Matrix;
  /** `this + (target - this) * share`. */
  lerp(target: MatrixOperand, share: MatrixOperand): Matrix;

  /** Comparisons give 1 or 0. */
  lt(other: MatrixOperand): Matrix;
  le(other: MatrixOperand): Matrix;
  gt(other: MatrixOperand): Matrix;
  ge(other: MatrixOperand): Matrix;
  eq(other: MatrixOperand): Matrix;
  ne(other: MatrixOperand): Matrix;
  /** `ifTrue` where this matrix is not zero, else `ifFalse`. */
  select(ifTrue: MatrixOperand, ifFalse: MatrixOperand): Matrix;

  /** Reductions span all entries unless told otherwise. */
  sum(span?: MatrixSpan): Matrix;
  /** The mean of nothing is 0, so an empty memory adds nothing to a loss. */
  mean(span?: MatrixSpan): Matrix;
  max(span?: MatrixSpan): Matrix;
  min(span?: MatrixSpan): Matrix;
  /** The Euclidean norm. */
  norm(span?: MatrixSpan): Matrix;
  logSumExp(span?: MatrixSpan): Matrix;

  /** The matrix product. */
  matmul(other: Table): Matrix;
  transpose(): Matrix;
  /** These rows, in this order. One may come twice. */
  pickRows(indices: ArrayLike<number>): Matrix;
  pickColumns(indices: ArrayLike<number>): Matrix;
  /** The rows of `other` below these. */
  append(other: Table): Matrix;
  /** The same numbers, through which no gradient flows. */
  detach(): Matrix;

  /**
   * For a 1 x 1 loss: sets the gradient of every model that it comes from, or with `add` adds to that. Returns the loss.
   */
  backward(options?: { readonly add?: boolean }): number;
}

/** One tensor of a vector, as inputs x units. It is live: an operation reads the numbers as they are when it is called. */
export interface MatrixView extends Matrix {
  set(values: MatrixOperand): void;
  /** `this += scale * other`. */
  addScaled(other: MatrixOperand, scale: number): void;
}

/** A model's outputs, a row for each sample. It can go backward until the model's weights change. */
export interface Trace extends Matrix {
  /** What a layer took in, a row for each sample. Default: the last layer, whose inputs are the usual features. */
  features(layer?: number): Matrix;
}
