import { zeros } from "./floats.ts";
// Operations that move entries, and compute nothing.
import { settled, shapeOf, Term } from "./term.ts";

/** Rows are read in blocks, so that the columns that they are written to stay in the cache. */
const BLOCK = 16;

/** Writes the transpose of `rows` x `columns` packed numbers to `to`, whose rows are `stride` apart. */
export function transposeInto(
  from: Float32Array,
  rows: number,
  columns: number,
  to: Float32Array,
  stride: number,
): void {
  for (let first = 0; first < rows; first += BLOCK) {
    const end = Math.min(rows, first + BLOCK);
    for (let column = 0; column < columns; column++) {
      for (let row = first, at = first * columns + column; row < end; row++, at += columns)
        to[column * stride + row] = from[at];
    }
  }
}

/** The term that `term` is the transpose of, if it was made as one. */
export const untransposed = ({ recipe }: Term): Term | undefined =>
  recipe.operation === "transpose" ? recipe.operands[0] : undefined;

export function transpose(x: Term): Term {
  const { rows, columns } = x;
  const compute = (): Float32Array => {
    if (rows === 1 || columns === 1) return x.values;
    const result = zeros(rows * columns);
    transposeInto(x.values, rows, columns, result, rows);
    return result;
  };
  return (
    untransposed(x) ??
    new Term({ operation: "transpose", rows: columns, columns: rows, operands: [x], compute, back: transpose })
  );
}

export function pickRows(operand: Term, indices: ArrayLike<number>, side = "row"): Term {
  const x = settled(operand);
  const { columns } = x;
  const picked = Array.from(indices);
  const wrong = picked.findIndex((index) => !(Number.isInteger(index) && index >= 0 && index < x.rows));
  if (wrong >= 0)
    throw new RangeError(`There is no ${side} ${picked[wrong]}: this matrix has ${x.rows}, counted from 0.`);
  const compute = (): Float32Array => {
    const [from, result] = [x.values, zeros(picked.length * columns)];
    for (const [row, index] of picked.entries())
      result.set(from.subarray(index * columns, (index + 1) * columns), row * columns);
    return result;
  };
  const back = (gradient: Term): Term => {
    const scatter = (): Float32Array => {
      const [gs, result] = [gradient.values, zeros(x.rows * columns)];
      for (const [row, index] of picked.entries()) {
        for (let column = 0; column < columns; column++) result[index * columns + column] += gs[row * columns + column];
      }
      return result;
    };
    return new Term({ operation: "pick", rows: x.rows, columns, operands: [gradient], compute: scatter });
  };
  return new Term({ operation: "pick", rows: picked.length, columns, operands: [x], compute, back });
}

export function append(...terms: [Term, Term]): Term {
  const [top, bottom] = terms.map(settled);
  const { columns } = top;
  if (bottom.columns !== columns) {
    throw new RangeError(`append() needs equal numbers of columns, but got ${shapeOf(top)} and ${shapeOf(bottom)}.`);
  }
  const rows = top.rows + bottom.rows;
  const compute = (): Float32Array => {
    const result = zeros(rows * columns);
    result.set(top.values);
    result.set(bottom.values, top.rows * columns);
    return result;
  };
  const back = (gradient: Term, operand: number): Term =>
    pickRows(
      gradient,
      Array.from({ length: terms[operand].rows }, (_, row) => row + operand * top.rows),
    );
  return new Term({ operation: "append", rows, columns, operands: [top, bottom], compute, back });
}

export function detach(operand: Term): Term {
  const { rows, columns } = operand;
  return new Term({ operation: "detach", rows, columns, operands: [operand], compute: () => operand.values });
}
