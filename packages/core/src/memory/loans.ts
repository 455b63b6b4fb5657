import { type Batch, ScatteredBatch } from "@perennial/nn";

/** Where one sample's inputs lie: in its slot, and in a copy once the slot has been overwritten. */
interface Loan {
  inputs: Float32Array;
}

/** How many further joined batches one outlasts. The samples that are joined need room, which is used in turn. */
const JOINED_BATCHES = 8;

/** Batches that keep their samples whatever happens to the memory, and copy only a sample that is overwritten. */
export class Loans {
  private readonly bySlot = new Map<number, Loan>();
  private readonly rooms: Float32Array[] = [];
  private joins = 0;

  /** `held` has a row for each slot of the memory. */
  constructor(
    private readonly held: Batch,
    private readonly width: number,
  ) {}

  beforeChange(slot: number): void {
    const loan = this.bySlot.get(slot);
    if (!loan) return;
    loan.inputs = loan.inputs.slice();
    this.bySlot.delete(slot);
  }

  /** The samples in `slots`, after those of `first`. */
  lend(slots: Int32Array, first?: Batch): Batch {
    const { held, width } = this;
    const start = first?.size ?? 0;
    const size = start + slots.length;
    const labels = new Float32Array(size);
    const heads = new Int32Array(size);
    for (let row = 0; row < size; row++) {
      const from = first && row < start ? first : held;
      const place = row < start ? row : slots[row - start];
      labels[row] = from.labels[place];
      heads[row] = from.heads?.[place] ?? 0;
    }
    const joined = first && start > 0 ? this.join(first) : undefined;
    const loans: Loan[] = [];
    for (const slot of slots) loans.push(this.loanOf(slot));
    const rowAt = (row: number): Float32Array => (joined && row < start ? joined(row) : loans[row - start].inputs);
    return new ScatteredBatch(size, labels, heads, width, rowAt);
  }

  private loanOf(slot: number): Loan {
    let loan = this.bySlot.get(slot);
    if (!loan) {
      loan = { inputs: this.held.inputs.subarray(slot * this.width, (slot + 1) * this.width) };
      this.bySlot.set(slot, loan);
    }
    return loan;
  }

  /** Copies the inputs of a batch, since its owner may reuse them, and gives the way to its rows. */
  private join(batch: Batch): (row: number) => Float32Array {
    const { rooms, width } = this;
    const length = batch.size * width;
    const inputs = batch.inputs.subarray(0, length);
    if (inputs.length < length) {
      throw new RangeError(
        `${batch.size} samples of this memory take ${length} inputs, and the batch has ${inputs.length}.`,
      );
    }
    const turn = ++this.joins;
    const index = turn % (JOINED_BATCHES + 1);
    if (!(rooms[index]?.length >= length)) rooms[index] = new Float32Array(length);
    const room = rooms[index];
    room.set(inputs);
    return (row) => {
      if (this.joins - turn <= JOINED_BATCHES) return room.subarray(row * width, (row + 1) * width);
      throw new Error(
        `This joined batch is gone: the memory has joined more than ${JOINED_BATCHES} since. Use it sooner, or keep a copy: { ...batch }.`,
      );
    };
  }
}
