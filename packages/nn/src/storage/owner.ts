/** One piece of state, as checkpoints see it. */
export interface Cell {
  /** A copy, as plain data. */
  save(): unknown;
  restore(saved: unknown): void;
  bytes(): number;
}

/** Whoever answers for a piece of state: it decides when `make` runs, and saves and restores the result. */
export interface Owner {
  keep<Kept>(make: () => Kept, cellOf: (value: Kept) => Cell): Kept;
}

export function arrayCell(array: Float32Array | Float64Array | Int32Array | Uint32Array): Cell {
  return {
    save: () => array.slice(),
    restore(saved) {
      const values = saved as ArrayLike<number>;
      if (values.length !== array.length) throw new Error("The saved state has another size.");
      array.set(values);
    },
    bytes: () => array.byteLength,
  };
}
