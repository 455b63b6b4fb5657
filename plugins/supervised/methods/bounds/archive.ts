import type { Batch, Shape, State } from "perennial/plugin";

/** A checkpoint has to hold them too. */
const MOST_BYTES = 0x40000000;

/** Every sample so far. Unlike a `Memory`, it needs no capacity beforehand. */
export interface Archive {
  readonly size: number;
  add(batch: Batch): void;
  /** At most `batchSize` samples, valid until the next call. */
  gather(indices: ArrayLike<number>): Batch;
}

export function createArchive({ input }: Shape, batchSize: number, state: State): Archive {
  const width = input[0] * input[1] * input[2];
  const most = Math.floor(MOST_BYTES / (width * Float32Array.BYTES_PER_ELEMENT));
  const held = state.record({ inputs: [] as Float32Array[], labels: [] as number[], heads: [] as number[] });
  const gathered = {
    size: 0,
    inputs: new Float32Array(batchSize * width),
    labels: new Float32Array(batchSize),
    heads: new Int32Array(batchSize),
  };
  return {
    get size() {
      return held.labels.length;
    },
    add(batch) {
      if (held.labels.length + batch.size > most) {
        throw new RangeError(`At most 1 GiB of samples can be kept, which is ${most} of these. Use a shorter stream.`);
      }
      for (let row = 0; row < batch.size; row++) {
        held.inputs.push(batch.inputs.slice(row * width, (row + 1) * width));
        held.labels.push(batch.labels[row]);
        held.heads.push(batch.heads?.[row] ?? 0);
      }
    },
    gather(indices) {
      gathered.size = indices.length;
      for (let row = 0; row < indices.length; row++) {
        gathered.inputs.set(held.inputs[indices[row]], row * width);
        gathered.labels[row] = held.labels[indices[row]];
        gathered.heads[row] = held.heads[indices[row]];
      }
      return gathered;
    },
  };
}
