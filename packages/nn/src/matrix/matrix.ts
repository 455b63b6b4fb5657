import type { Matrix, MatrixOperand, MatrixSpan, Table } from "../api/matrix.ts";
import type { Shape } from "../api/model.ts";
import type { Home } from "../storage/flat-array.ts";
import { noteUse } from "../storage/origins.ts";
import { append, detach, pickRows, transpose } from "./arrange.ts";
import { backward } from "./backward.ts";
import { type Binary, map, power, select, UNARY, zip } from "./entrywise.ts";
import { copied } from "./floats.ts";
import { product } from "./product.ts";
import { type ReductionName, reduce, type Size } from "./reductions.ts";
import { constant, scalar, shapeOf, type Term } from "./term.ts";

/** The network that a matrix was made from: its engine forms the products, and its shape tells losses about heads. */
export interface Origin {
  readonly storage: Home;
  readonly shape: Shape;
}

/** A plain table is copied, since its owner may fill it again before it is needed. */
export function termOf(operand: unknown): Term {
  if (operand instanceof TermMatrix) return operand.term;
  if (typeof operand === "number" && !Number.isNaN(operand)) return scalar(operand);
  const { rows, columns, values } = Object(operand) as Table;
  if (Number.isInteger(rows) && Number.isInteger(columns) && values?.length >= rows * columns) {
    return constant(rows, columns, copied(values.length === rows * columns ? values : values.slice(0, rows * columns)));
  }
  const got = typeof operand === "object" && operand !== null ? `a ${operand.constructor?.name}` : String(operand);
  throw new TypeError(
    `A matrix works on matrices, tables and numbers, but got ${got}. ` +
      "Make one with model.matrix(rows, columns, values) or vector.matrix(tensor).",
  );
}

export class TermMatrix implements Matrix {
  readonly rows: number;
  readonly columns: number;

  constructor(
    readonly origin: Origin,
    readonly term: Term,
  ) {
    this.rows = term.rows;
    this.columns = term.columns;
  }

  get values(): Float32Array {
    noteUse(this.term);
    return this.term.values;
  }

  get value(): number {
    noteUse(this.term);
    return this.single("value").values[0];
  }

  [Symbol.toPrimitive](): never {
    throw new TypeError(
      "JavaScript's operators and Math do not work on a matrix. Write a.add(b), a.mul(b) and so on, or take a.value.",
    );
  }

  add(other: MatrixOperand): Matrix {
    return this.zip("add", this, other);
  }
  sub(other: MatrixOperand): Matrix {
    return this.zip("sub", this, other);
  }
  mul(other: MatrixOperand): Matrix {
    return this.zip("mul", this, other);
  }
  div(other: MatrixOperand): Matrix {
    return this.zip("div", this, other);
  }
  neg(): Matrix {
    return this.mul(-1);
  }
  abs(): Matrix {
    return this.map("abs");
  }
  sign(): Matrix {
    return this.map("sign");
  }
  square(): Matrix {
    return this.mul(this);
  }
  sqrt(): Matrix {
    return this.map("sqrt");
  }
  exp(): Matrix {
    return this.map("exp");
  }
  log(): Matrix {
    return this.map("log");
  }
  sigmoid(): Matrix {
    return this.map("sigmoid");
  }
  softplus(): Matrix {
    return this.map("softplus");
  }
  tanh(): Matrix {
    return this.map("tanh");
  }
  pow(exponent: number): Matrix {
    if (typeof exponent !== "number")
      throw new TypeError("pow() takes a number. For a matrix b, write a.log().mul(b).exp().");
    return this.of(map("pow", this.term, power(exponent)));
  }
  oneMinus(): Matrix {
    return this.zip("sub", 1, this);
  }
  reciprocal(): Matrix {
    return this.zip("div", 1, this);
  }
  atLeast(floor: MatrixOperand): Matrix {
    return this.zip("atLeast", this, floor);
  }
  atMost(ceiling: MatrixOperand): Matrix {
    return this.zip("atMost", this, ceiling);
  }
  clip(floor: MatrixOperand, ceiling: MatrixOperand): Matrix {
    return this.atLeast(floor).atMost(ceiling);
  }
  lerp(target: MatrixOperand, share: MatrixOperand): Matrix {
    return this.add(this.zip("sub", target, this).mul(share));
  }

  lt(other: MatrixOperand): Matrix {
    return this.zip("lt", this, other);
  }
  le(other: MatrixOperand): Matrix {
    return this.zip("le", this, other);
  }
  gt(other: MatrixOperand): Matrix {
    return this.zip("lt", other, this);
  }
  ge(other: MatrixOperand): Matrix {
    return this.zip("le", other, this);
  }
  eq(other: MatrixOperand): Matrix {
    return this.zip("eq", this, other);
  }
  ne(other: MatrixOperand): Matrix {
    return this.zip("ne", this, other);
  }
  select(ifTrue: MatrixOperand, ifFalse: MatrixOperand): Matrix {
    return this.of(select(this.term, termOf(ifTrue), termOf(ifFalse)));
  }

  sum(span?: MatrixSpan): Matrix {
    return this.reduce("sum", span);
  }
  mean(span?: MatrixSpan): Matrix {
    return this.reduce("mean", span);
  }
  max(span?: MatrixSpan): Matrix {
    return this.reduce("max", span);
  }
  min(span?: MatrixSpan): Matrix {
    return this.neg().max(span).neg();
  }
  norm(span?: MatrixSpan): Matrix {
    return this.reduce("norm", span);
  }
  logSumExp(span?: MatrixSpan): Matrix {
    return this.reduce("logSumExp", span);
  }

  matmul(other: Table): Matrix {
    return this.of(product(this.origin.storage, this.term, termOf(other)));
  }
  transpose(): Matrix {
    return this.of(transpose(this.term));
  }
  pickRows(indices: ArrayLike<number>): Matrix {
    return this.of(pickRows(this.term, indices));
  }
  pickColumns(indices: ArrayLike<number>): Matrix {
    return this.of(transpose(pickRows(transpose(this.term), indices, "column")));
  }
  append(other: Table): Matrix {
    return this.of(append(this.term, termOf(other)));
  }
  detach(): Matrix {
    return this.of(detach(this.term));
  }

  backward({ add = false } = {}): number {
    const loss = this.single("backward()");
    const [value] = loss.values;
    backward(loss, add);
    return value;
  }

  /** A matrix of the same origin. */
  of(term: Term): TermMatrix {
    return new TermMatrix(this.origin, term);
  }

  private single(use: string): Term {
    if (this.rows === 1 && this.columns === 1) return this.term;
    throw new RangeError(
      `${use} needs a single number, but this matrix is ${shapeOf(this)}. Take its mean() or sum().`,
    );
  }

  private zip(operation: Binary, a: MatrixOperand, b: MatrixOperand): Matrix {
    return this.of(zip(operation, termOf(a), termOf(b)));
  }

  private map(operation: keyof typeof UNARY): Matrix {
    return this.of(map(operation, this.term, UNARY[operation]));
  }

  private reduce(operation: ReductionName, span: MatrixSpan = "all"): Matrix {
    if (!["all", "row", "column"].includes(span)) {
      throw new TypeError(
        'A reduction spans "all", each "row" or each "column". ' +
          "For the larger or smaller of two matrices, write a.atLeast(b) or a.atMost(b).",
      );
    }
    const size: Size = { rows: span === "row" ? this.rows : 1, columns: span === "column" ? this.columns : 1 };
    return this.of(reduce(operation, this.term, size));
  }
}
