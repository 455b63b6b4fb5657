/** One piece of state, as checkpoints see it. */
export interface Cell {
  /** A copy, as plain data. */
  save(): unknown;
  restore(saved: unknown): void;
  bytes(): number;
  /** Called once, when the `create` that asked for it has ended. */
  created?(): void;
  /** Returns the numbers of units that were reset to what they were then. */
  renew?(renewal: Renewal): void;
}

/** Where the numbers of some units lie. */
export interface Renewal {
  /** The storage of the network whose units they are. */
  readonly home: object;
  /** Their places in a vector, and in an array of unit values. */
  readonly weights: readonly number[];
  readonly units: readonly number[];
  /** The vector that their new weights come from, which stays as it is. */
  readonly source?: Cell;
}

/** Whoever answers for a piece of state: it decides when `make` runs, and saves and restores the result. */
export interface Owner {
  keep<Kept>(make: () => Kept, cellOf: (value: Kept) => Cell): Kept;
  /** Passes it on to all its state. */
  renew?(renewal: Renewal): void;
}

/** What an array held at some time. Most hold zeros, which need no copy. */
export class Baseline {
  private readonly copy?: Float32Array;

  constructor(values?: Float32Array) {
    if (values?.some((value) => value !== 0)) this.copy = values.slice();
  }

  restore(values: Float32Array, places: readonly number[]): void {
    for (const at of places) values[at] = this.copy?.[at] ?? 0;
  }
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
