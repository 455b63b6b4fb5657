import { type Builder, LANES, multiply, padded } from "@perennial/kernel";

/**
 * 2^-80. The traces of dead units decay toward subnormal numbers, which are slow, and WebAssembly has no mode that
 * flushes them. Zeroing values this small now and then keeps them, and their products, out of that range.
 */
const NEGLIGIBLE = 8.271806125530277e-25;

export function flush(k: Builder): void {
  const [vector, length] = k.arguments(2);
  k.loop(0, length, LANES, (at) => {
    const value = k.load(vector.add(at));
    k.store(vector.add(at), value.abs().lt(NEGLIGIBLE).select(0, value));
  });
}

export function copy(k: Builder): void {
  const [target, source, length] = k.arguments(3);
  k.loop(0, length, LANES, (at) => k.store(target.add(at), k.load(source.add(at))));
}

export function addScaled(k: Builder): void {
  const [target, source, length, scale] = k.arguments(4);
  const factor = k.splat(scale);
  k.loop(0, length, LANES, (at) =>
    k.store(target.add(at), k.load(target.add(at)).add(k.load(source.add(at)).mul(factor))),
  );
}

export function dot(k: Builder): void {
  const [left, right, length, result] = k.arguments(4);
  // Two sums, so that one addition need not wait for the other.
  const sums = [k.variable(0), k.variable(0)];
  const done = k.int(0);
  const take = (index: number): void => {
    const product = k.load(left.add(done.value)).mul(k.load(right.add(done.value)));
    sums[index].set(sums[index].value.add(product));
    done.set(done.value.add(LANES));
  };
  k.loop(LANES, length, 2 * LANES, () => {
    take(0);
    take(1);
  });
  k.when(k.integer("lt", done.value, length), () => take(0));
  k.fold("add", result, sums[0].value.add(sums[1].value));
}

/** `target = matrix * source`, for a matrix that is stored transposed. */
export function premultiply(k: Builder, { inputs, units }: { readonly inputs: number; readonly units: number }): void {
  const [target, source, matrix] = k.arguments(3);
  const stride = padded(units);
  multiply(k, {
    rows: inputs,
    columns: units,
    rowStep: 1,
    terms: (visit) =>
      k.loop(0, inputs, 1, (index) => visit(matrix.add(index.times(padded(inputs))), source.add(index.times(stride)))),
    finish: (row, column, sum) => k.store(target.add(row.times(stride)).add(column), sum),
  });
}
