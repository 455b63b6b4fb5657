const SLAB_FLOATS = 16384;

let slab = new ArrayBuffer(0);
let used = 0;

/** A loss makes dozens of small arrays in a step, and a buffer for each would cost more than their arithmetic. */
export function zeros(length: number): Float32Array {
  if (length > SLAB_FLOATS / 8) return new Float32Array(length);
  if (4 * (used + length) > slab.byteLength) {
    slab = new ArrayBuffer(4 * SLAB_FLOATS);
    used = 0;
  }
  used += length;
  return new Float32Array(slab, 4 * (used - length), length);
}

export function copied(values: ArrayLike<number>): Float32Array {
  const copy = zeros(values.length);
  copy.set(values);
  return copy;
}
