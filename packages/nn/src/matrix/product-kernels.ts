import { type Builder, type Int, LANES, multiply } from "@perennial/kernel";

/** Lengths are rounded up to whole vectors or passed as arguments, so that few kernels serve all sizes of a batch. */
export interface ProductConfig {
  readonly columns: number;
  /** In the left operand: the distance between rows, and between the terms of a row. */
  readonly rowStep: number;
  readonly termStep: number;
  readonly oneRow: boolean;
  /** The result is scaled, and added to what is there. */
  readonly adds: boolean;
}

/** The rows of the right operand and of the result are `columns` apart. */
export function product(k: Builder, { columns, rowStep, termStep, oneRow, adds }: ProductConfig): void {
  const [result, left, right, rows, terms, scale] = k.arguments(6);
  multiply(k, {
    rows: oneRow ? 1 : rows,
    columns,
    rowStep,
    terms: (visit) =>
      k.loop(0, terms, 1, (term) => visit(left.add(term.times(termStep)), right.add(term.times(columns)))),
    finish(row, column, sum) {
      const at = result.add(row.times(columns)).add(column);
      k.store(at, adds ? k.load(at).add(sum.mul(k.splat(scale))) : sum);
    },
  });
}

/** One row times a matrix that is stored transposed: its dot product with each stored row. */
export function rowTimesTransposed(k: Builder, stride: number): void {
  const [result, left, right, rows] = k.arguments(4);
  // Four sums at a time, so that no addition waits for the one before.
  const dots = (first: Int, count: number): void => {
    const sums = Array.from({ length: count }, () => k.variable(0));
    k.loop(0, stride, LANES, (at) => {
      const factor = k.load(left.add(at));
      for (const [row, sum] of sums.entries())
        sum.set(sum.value.add(factor.mul(k.load(right.add(first.add(row).times(stride)).add(at)))));
    });
    for (const [row, sum] of sums.entries()) k.fold("add", result.add(first).add(row), sum.value);
  };
  const done = k.int(0);
  k.loop(0, rows.sub(3), 4, (row) => {
    dots(row, 4);
    done.set(row.add(4));
  });
  k.loop(done.value, rows, 1, (row) => dots(row, 1));
}
