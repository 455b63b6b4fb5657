import type { Tensor } from "../api/tensor.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import { noteOrigin } from "../storage/origins.ts";

/** A network, as the end of a backward pass. */
export interface Recipient {
  /** Sets or adds to the gradient, from all that its leaves have taken. */
  conclude(loss: number, add: boolean): void;
  /** Drops what its leaves have taken. */
  reset(): void;
}

/** Where a gradient leaves the matrices and enters a network. */
export interface Leaf {
  readonly recipient: Recipient;
  take(gradient: Term): void;
}

export interface Recipe {
  readonly operation: string;
  readonly rows: number;
  readonly columns: number;
  readonly operands: readonly Term[];
  compute(): Float32Array;
  /** The gradient at one operand, from that at the result. Without this, none flows. */
  back?(gradient: Term, operand: number, result: Term): Term | undefined;
  readonly leaf?: Leaf;
  /** Its numbers lie in the engine and may change, so they are never kept. */
  readonly place?: { readonly array: FlatArray; readonly tensor: Tensor };
}

let made = 0;

/**
 * One node of the graph behind matrices. It is computed when its numbers are first wanted, which lets the traces of one
 * loss share a pass, and a product go straight into a tensor.
 */
export class Term {
  /** Higher than those of its operands. */
  readonly id = made++;
  readonly rows: number;
  readonly columns: number;
  /** A gradient can flow from it into a network. */
  readonly tracked: boolean;
  /** A tensor of the engine, or the transpose of one. */
  readonly live: boolean;
  private kept: Float32Array | undefined;

  constructor(readonly recipe: Recipe) {
    const { operation, operands, back, leaf, place } = recipe;
    noteOrigin(this);
    this.rows = recipe.rows;
    this.columns = recipe.columns;
    this.tracked = leaf !== undefined || (back !== undefined && operands.some(({ tracked }) => tracked));
    const readsLive = operands.some(({ live }) => live);
    this.live = place !== undefined || (readsLive && operation === "transpose");
    if (readsLive && !this.live) this.kept = recipe.compute();
  }

  get computed(): boolean {
    return this.kept !== undefined;
  }

  get values(): Float32Array {
    if (this.live) return this.recipe.compute();
    this.kept ??= this.recipe.compute();
    return this.kept;
  }
}

/** `values` must not change afterwards. */
export const constant = (rows: number, columns: number, values: Float32Array): Term =>
  new Term({ operation: "constant", rows, columns, operands: [], compute: () => values });

export const scalar = (value: number): Term => constant(1, 1, Float32Array.of(value));

/** A term whose numbers stay as they are now. */
export function settled(term: Term): Term {
  if (!term.live) return term;
  const { rows, columns } = term;
  return new Term({ operation: "read", rows, columns, operands: [term], compute: () => term.values, back: (g) => g });
}

export const shapeOf = ({ rows, columns }: { readonly rows: number; readonly columns: number }): string =>
  `${rows} x ${columns}`;
