import type { Batch, Shape } from "@perennial/nn";
import type { Random } from "../random.ts";
import { refuse } from "../refuse.ts";
import type { State } from "../state.ts";

/** Class-balancing reservoir sampling, from Chrysakis and Moens, "Online Continual Learning from Imbalanced Data". */
export class ClassBalance {
  private readonly heads: readonly number[];
  /** The output at which each head starts. A class is known by its output. */
  private readonly starts: readonly number[];
  private readonly offered: Float64Array;
  private readonly kept: Int32Array;

  /** `held` has a row for each slot of the memory. */
  constructor(
    shape: Shape,
    private readonly held: Batch,
    state: State,
    private readonly random: Random,
  ) {
    if (shape.loss !== "cross-entropy") {
      refuse(
        "A balanced memory needs classes, and this stream is a regression. Use a stream of classes, or a memory that is not balanced.",
      );
    }
    this.heads = shape.heads ?? [shape.outputs];
    this.starts = this.heads.map((_, head) => this.heads.slice(0, head).reduce((sum, size) => sum + size, 0));
    this.offered = state.float64(shape.outputs);
    this.kept = state.int32(shape.outputs);
  }

  count(batch: Batch, row: number): void {
    this.offered[this.classOf(batch, row)]++;
  }

  /** The slot of a full memory that a sample takes once it is counted, or -1. */
  slotFor(batch: Batch, row: number): number {
    const { kept, offered } = this;
    const own = this.classOf(batch, row);
    // A class that has lost a sample must not grow again: its later samples would be likelier than its earlier ones.
    if (kept[own] >= offered[own] - 1) {
      const most = kept.reduce((largest, size) => Math.max(largest, size));
      if (kept[own] < most) return this.anySlot((other) => kept[other] === most);
    }
    return this.random.integer(offered[own]) < kept[own] ? this.anySlot((other) => other === own) : -1;
  }

  beforePut(batch: Batch, row: number, evicted: number | undefined): void {
    this.kept[this.classOf(batch, row)]++;
    if (evicted !== undefined) this.kept[this.classOf(this.held, evicted)]--;
  }

  /** It takes about as many tries as there are classes, and saves keeping a list of slots for each. */
  private anySlot(accepts: (classIndex: number) => boolean): number {
    for (;;) {
      const slot = this.random.integer(this.held.size);
      if (accepts(this.classOf(this.held, slot))) return slot;
    }
  }

  private classOf({ labels, heads }: Batch, row: number): number {
    const label = labels[row];
    const head = heads?.[row] ?? 0;
    if (Number.isInteger(label) && label >= 0 && label < this.heads[head]) return this.starts[head] + label;
    throw new RangeError(`A balanced memory needs a class for each sample, and head ${head} has no class ${label}.`);
  }
}
