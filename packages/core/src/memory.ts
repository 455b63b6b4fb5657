import { type Batch, Selection, type Shape } from "@perennial/nn";
import type { Memory } from "./context.ts";
import type { Random } from "./random.ts";
import type { State } from "./state.ts";

/** A batch that its owner fills again and again. */
export interface BatchBuffer extends Batch {
  size: number;
  readonly heads: Int32Array;
}

/** Below this many samples, copying costs less than the bookkeeping that avoids it. */
const SELECTED_SAMPLES = 16;

const isBelow = (index: number, end: number): boolean => Number.isInteger(index) && index >= 0 && index < end;

export const inputSize = ({ input: [height, width, channels] }: Shape): number => height * width * channels;

export function createBatch(shape: Shape, capacity: number): BatchBuffer {
  return {
    size: 0,
    inputs: new Float32Array(capacity * inputSize(shape)),
    labels: new Float32Array(capacity),
    heads: new Int32Array(capacity),
  };
}

export function createMemory(shape: Shape, capacity: number, state: State, random: Random): Memory {
  if (!Number.isInteger(capacity) || capacity < 0) {
    throw new RangeError(`memory() needs a whole number of samples, not ${capacity}.`);
  }
  const width = inputSize(shape);
  const held: BatchBuffer = {
    size: capacity,
    inputs: state.float32(capacity * width),
    labels: state.float32(capacity),
    heads: state.int32(capacity),
  };
  const counts = state.record({ size: 0, offered: 0 });
  let gathered = createBatch(shape, 1);
  let selection: Selection | undefined;

  function copy(from: Batch, row: number, to: BatchBuffer, slot: number): void {
    to.inputs.set(from.inputs.subarray(row * width, (row + 1) * width), slot * width);
    copyLabel(from, row, to, slot);
  }

  function copyLabel(from: Batch, row: number, to: BatchBuffer, slot: number): void {
    to.labels[slot] = from.labels[row];
    to.heads[slot] = from.heads?.[row] ?? 0;
  }

  function put(slot: number, batch: Batch, row: number): void {
    if (!isBelow(row, batch.size)) throw new RangeError(`A batch of ${batch.size} samples has no row ${row}.`);
    if (!isBelow(slot, Math.min(counts.size + 1, capacity))) {
      throw new RangeError(`Slot ${slot} is out of reach: the memory holds ${counts.size} of ${capacity} samples.`);
    }
    selection?.beforeChange(slot);
    copy(batch, row, held, slot);
    if (slot === counts.size) counts.size++;
  }

  return {
    capacity,
    get size() {
      return counts.size;
    },
    put,
    offer(batch, row) {
      counts.offered++;
      const slot = counts.size < capacity ? counts.size : random.integer(counts.offered);
      if (slot >= capacity) return -1;
      put(slot, batch, row);
      return slot;
    },
    gather(slots, first) {
      const start = first?.size ?? 0;
      if (gathered.labels.length < start + slots.length) gathered = createBatch(shape, start + slots.length);
      gathered.size = start + slots.length;
      if (first) for (let row = 0; row < start; row++) copy(first, row, gathered, row);
      const selects = start === 0 && slots.length >= SELECTED_SAMPLES;
      for (let index = 0; index < slots.length; index++) {
        const slot = slots[index];
        if (!isBelow(slot, counts.size)) {
          throw new RangeError(`Slot ${slot} is empty: the memory holds ${counts.size} samples.`);
        }
        if (selects) copyLabel(held, slot, gathered, index);
        else copy(held, slot, gathered, start + index);
      }
      selection = selects ? new Selection(held.inputs, width, Int32Array.from(slots), gathered) : undefined;
      return selection?.batch ?? gathered;
    },
  };
}
