import { decay, type Observation, type State } from "perennial/plugin";

export const cutoff = decay(0.001).describe(
  "A feature's trace is dropped once it has decayed to this share. With 0 none is.",
);

/** An eligibility trace with a row for each feature. A step costs only as much as the rows that were recently active. */
export class SparseTrace {
  readonly values: Float64Array;
  /** The first `count` are live, and all other rows are zero. */
  readonly rows: Int32Array;
  /** How far each row has decayed since its feature was last active. */
  private readonly shares: Float64Array;
  private readonly live: Int32Array;

  constructor(
    state: State,
    features: number,
    private readonly columns: number,
    private readonly cutoff: number,
  ) {
    this.values = state.float64(features * columns);
    this.rows = state.int32(features);
    this.shares = state.float64(features);
    this.live = state.int32(1);
  }

  get count(): number {
    return this.live[0];
  }

  /** Decays the trace by `factor`, and makes the observation's rows live so that they may be added to. */
  advance(factor: number, { indices }: Observation): void {
    const { values, rows, shares, columns, cutoff } = this;
    let count = 0;
    for (let at = 0; at < this.live[0]; at++) {
      const row = rows[at];
      const kept = shares[row] * factor > cutoff ? factor : 0;
      for (let entry = row * columns; entry < (row + 1) * columns; entry++) values[entry] *= kept;
      shares[row] *= kept;
      if (kept > 0) rows[count++] = row;
    }
    for (const row of indices) {
      if (shares[row] === 0) rows[count++] = row;
      shares[row] = 1;
    }
    this.live[0] = count;
  }

  /** weights += factor × trace */
  addTo(weights: Float64Array, factor: number): void {
    const { values, rows, columns, count } = this;
    for (let at = 0; at < count; at++) {
      const first = rows[at] * columns;
      for (let entry = first; entry < first + columns; entry++) weights[entry] += factor * values[entry];
    }
  }
}
