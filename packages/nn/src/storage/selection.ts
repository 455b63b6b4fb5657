import type { Batch, Inputs } from "../api/model.ts";

const pending = new WeakMap<Inputs, Selection>();

const bytesOf = ({ buffer, byteOffset }: Float32Array, start: number, length: number): Buffer =>
  Buffer.from(buffer, byteOffset + start * Float32Array.BYTES_PER_ELEMENT, length * Float32Array.BYTES_PER_ELEMENT);

/**
 * Some rows of a table of inputs, as a batch. A network takes them straight from the table, which saves a copy as dear
 * as a tenth of a sparse batch's gradient. Anyone else who reads the batch's `inputs` gets that copy.
 */
export class Selection {
  readonly batch: Batch;

  /** `room` takes the copy. */
  constructor(
    private readonly table: Float32Array,
    readonly width: number,
    private readonly rows: Int32Array,
    private readonly room: Batch,
  ) {
    const settle = (): Float32Array => this.settle();
    this.batch = {
      ...room,
      get inputs() {
        return settle();
      },
    };
    pending.set(this.batch, this);
  }

  /** The selection behind a batch whose inputs nobody has read. */
  static of(batch: Inputs): Selection | undefined {
    return pending.get(batch);
  }

  /** To be called before a row of the table changes. */
  beforeChange(row: number): void {
    if (this.rows.includes(row)) this.settle();
  }

  copyTo(target: Float32Array, stride: number): void {
    const { table, width, rows } = this;
    for (let first = 0, end = 1; first < rows.length; first = end++) {
      while (stride === width && rows[end] === rows[end - 1] + 1) end++;
      const length = (end - first) * width;
      // Into shared memory, `set` copies eight bytes at a time, while this is the system's memcpy.
      bytesOf(target, first * stride, length).fill(bytesOf(table, rows[first] * width, length));
    }
  }

  private settle(): Float32Array {
    if (pending.delete(this.batch)) this.copyTo(this.room.inputs, this.width);
    return this.room.inputs;
  }
}
