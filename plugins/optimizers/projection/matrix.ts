// Linear algebra in doubles. It uses only + - * / and square roots, in a fixed order, so its bits are the same
// everywhere. That holds for ml-matrix's symmetric eigenvalue routine too.

import { EigenvalueDecomposition, WrapperMatrix1D } from "ml-matrix";

export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  /** Row after row. */
  readonly values: Float64Array;
}

export const zeros = (rows: number, columns: number): Matrix => ({
  rows,
  columns,
  values: new Float64Array(rows * columns),
});

export const rowOf = ({ columns, values }: Matrix, row: number): Float64Array =>
  values.subarray(row * columns, (row + 1) * columns);

export function squaredNorm(values: Float64Array): number {
  let sum = 0;
  for (let index = 0; index < values.length; index++) sum += values[index] * values[index];
  return sum;
}

export function transpose({ rows, columns, values }: Matrix): Matrix {
  const result = zeros(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) result.values[j * rows + i] = values[i * columns + j];
  }
  return result;
}

/** A copy with each row multiplied by its factor. */
export function scaleRows(matrix: Matrix, factors: readonly number[]): Matrix {
  const result = zeros(matrix.rows, matrix.columns);
  for (let row = 0; row < matrix.rows; row++) {
    for (let at = row * matrix.columns; at < (row + 1) * matrix.columns; at++) {
      result.values[at] = matrix.values[at] * factors[row];
    }
  }
  return result;
}

/** AB': the product of each row of `a` with each row of `b`. With `b` left out it is AA', for half the work. */
export function rowProducts(a: Matrix, b: Matrix = a): Matrix {
  const result = zeros(a.rows, b.rows);
  for (let i = 0; i < a.rows; i += 2) {
    const end = a === b ? Math.min(i + 2, b.rows) : b.rows;
    for (let j = 0; j < end; j += 4) fillTile(a, b, i, j, result.values);
  }
  if (a !== b) return result;
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < i; j++) result.values[j * a.rows + i] = result.values[i * a.rows + j];
  }
  return result;
}

/** Two rows by four at once, so that each number loaded serves several sums. Past an edge, the last row repeats. */
function fillTile(a: Matrix, b: Matrix, i0: number, j0: number, into: Float64Array): void {
  const { columns, values: left } = a;
  const right = b.values;
  const i1 = Math.min(i0 + 1, a.rows - 1);
  const j1 = Math.min(j0 + 1, b.rows - 1);
  const j2 = Math.min(j0 + 2, b.rows - 1);
  const j3 = Math.min(j0 + 3, b.rows - 1);
  let [s00, s01, s02, s03, s10, s11, s12, s13] = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let k = 0; k < columns; k++) {
    const x0 = left[i0 * columns + k];
    const x1 = left[i1 * columns + k];
    const y0 = right[j0 * columns + k];
    const y1 = right[j1 * columns + k];
    const y2 = right[j2 * columns + k];
    const y3 = right[j3 * columns + k];
    s00 += x0 * y0;
    s01 += x0 * y1;
    s02 += x0 * y2;
    s03 += x0 * y3;
    s10 += x1 * y0;
    s11 += x1 * y1;
    s12 += x1 * y2;
    s13 += x1 * y3;
  }
  into[i0 * b.rows + j0] = s00;
  into[i0 * b.rows + j1] = s01;
  into[i0 * b.rows + j2] = s02;
  into[i0 * b.rows + j3] = s03;
  into[i1 * b.rows + j0] = s10;
  into[i1 * b.rows + j1] = s11;
  into[i1 * b.rows + j2] = s12;
  into[i1 * b.rows + j3] = s13;
}

export interface Spectrum {
  /** The squared singular values, largest first. */
  readonly energies: readonly number[];
  /** The first right singular vectors, as rows. Their energies must be above zero. */
  directions(count: number): Matrix;
}

/** The singular value decomposition, from the eigenvectors of the smaller of AA' and A'A. */
export function spectrumOf(matrix: Matrix): Spectrum {
  const wide = matrix.rows < matrix.columns;
  const transposed = transpose(matrix);
  const { rows: size, values } = rowProducts(wide ? matrix : transposed);
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new WrapperMatrix1D(values, { rows: size }),
    { assumeSymmetric: true },
  );
  const energies = realEigenvalues.toReversed();
  return {
    energies,
    directions(count) {
      const leading = zeros(count, size);
      for (let row = 0; row < count; row++) leading.values.set(eigenvectorMatrix.getColumn(size - 1 - row), row * size);
      if (!wide) return leading;
      const lengths = energies.slice(0, count).map((energy) => 1 / Math.sqrt(energy));
      return rowProducts(scaleRows(leading, lengths), transposed);
    },
  };
}
