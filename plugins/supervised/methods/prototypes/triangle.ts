// Symmetric matrices in doubles, of which the lower triangle is kept, row after row.

/** Where a row starts, and so the length of a triangle with that many rows. */
export const rowStart = (row: number): number => (row * (row + 1)) / 2;

/** Adds `scale` times the outer product of `vector` with itself. Zeros cost nothing, and most pixels of a digit are 0. */
export function addOuter(triangle: Float64Array, vector: Float32Array | Float64Array, scale: number): void {
  const [columns, values]: number[][] = [[], []];
  for (let row = 0; row < vector.length; row++) {
    if (vector[row] === 0) continue;
    columns.push(row);
    values.push(vector[row]);
    const [start, factor] = [rowStart(row), scale * vector[row]];
    for (let at = 0; at < columns.length; at++) triangle[start + columns[at]] += factor * values[at];
  }
}

/** Two sums at once, so that an addition need not wait for the one before it. */
function product(left: Float64Array, from: number, right: Float64Array, start: number, length: number): number {
  let even = length % 2 ? left[from + length - 1] * right[start + length - 1] : 0;
  let odd = 0;
  for (let at = 1; at < length; at += 2) {
    even += left[from + at - 1] * right[start + at - 1];
    odd += left[from + at] * right[start + at];
  }
  return even + odd;
}

/** Overwrites a positive definite matrix A with its Cholesky factor, and returns the function from b to x in Ax = b. */
export function solver(triangle: Float64Array, size: number): (target: Float64Array) => Float64Array {
  function substitute(vector: Float64Array, from: number, length: number): void {
    for (let row = 0, start = 0; row < length; start += ++row) {
      vector[from + row] = (vector[from + row] - product(vector, from, triangle, start, row)) / triangle[start + row];
    }
  }
  for (let row = 0, start = 0; row < size; start += ++row) {
    substitute(triangle, start, row);
    triangle[start + row] = Math.sqrt(triangle[start + row] - product(triangle, start, triangle, start, row));
  }
  return (target) => {
    const solution = target.slice();
    substitute(solution, 0, size);
    for (let row = size - 1; row >= 0; row--) {
      const start = rowStart(row);
      solution[row] /= triangle[start + row];
      for (let column = 0; column < row; column++) solution[column] -= solution[row] * triangle[start + column];
    }
    return solution;
  };
}
