import { type Batch, Selection, type Shape } from "@perennial/nn";
import type { Memory, MemoryOptions, Recalled, SampleOptions } from "./context.ts";
import { ClassBalance } from "./memory/balance.ts";
import { Fields, type FieldWriter, type GivenFields } from "./memory/fields.ts";
import { Loans } from "./memory/loans.ts";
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

/** Up to `count` different slots below `size`: the start of a shuffle, which notes only the places that it changes. */
function drawSlots(count: number, size: number, random: Random, where?: (slot: number) => boolean): number[] {
  const moved = new Map<number, number>();
  const slots: number[] = [];
  for (let left = size; left > 0 && slots.length < count; left--) {
    const place = random.integer(left);
    const slot = moved.get(place) ?? place;
    moved.set(place, moved.get(left - 1) ?? left - 1);
    if (!where || where(slot)) slots.push(slot);
  }
  return slots;
}

function checkOptions(call: string, options: object, known: readonly string[]): void {
  for (const name in options) {
    if (!known.includes(name))
      throw new TypeError(`${call} has no option "${name}". It takes { ${known.join(", ")} }.`);
  }
}

export function createMemory<Field extends string = never>(
  shape: Shape,
  capacity: number,
  state: State,
  random: Random,
  options: MemoryOptions<Field> = {},
): Memory<Field> {
  if (!Number.isInteger(capacity) || capacity < 0) {
    throw new RangeError(`memory() needs a whole number of samples, not ${capacity}.`);
  }
  checkOptions("memory()", options, ["fields", "balanced"]);
  const width = inputSize(shape);
  const held: BatchBuffer = {
    size: capacity,
    inputs: state.float32(capacity * width),
    labels: state.float32(capacity),
    heads: state.int32(capacity),
  };
  const counts = state.record({ size: 0, offered: 0 });
  const fields = new Fields(options.fields ?? {}, capacity, state);
  const balance = options.balanced ? new ClassBalance(shape, held, state, random) : undefined;
  const loans = new Loans(held, width);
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

  function checkRow(batch: Batch, row: number): void {
    if (!isBelow(row, batch.size)) throw new RangeError(`A batch of ${batch.size} samples has no row ${row}.`);
  }

  function checkFilled(slots: ArrayLike<number>): void {
    for (let index = 0; index < slots.length; index++) {
      if (!isBelow(slots[index], counts.size)) {
        throw new RangeError(`Slot ${slots[index]} is empty: the memory holds ${counts.size} samples.`);
      }
    }
  }

  function put(slot: number, batch: Batch, row: number, writeFields?: FieldWriter): void {
    checkRow(batch, row);
    if (!isBelow(slot, Math.min(counts.size + 1, capacity))) {
      throw new RangeError(`Slot ${slot} is out of reach: the memory holds ${counts.size} of ${capacity} samples.`);
    }
    writeFields?.(row, slot);
    balance?.beforePut(batch, row, slot < counts.size ? slot : undefined);
    selection?.beforeChange(slot);
    loans.beforeChange(slot);
    copy(batch, row, held, slot);
    if (slot === counts.size) counts.size++;
  }

  function offer(batch: Batch, row: number, writeFields?: FieldWriter): number {
    if (balance) {
      checkRow(batch, row);
      balance.count(batch, row);
    }
    counts.offered++;
    let slot = counts.size;
    if (slot === capacity) slot = balance ? balance.slotFor(batch, row) : random.integer(counts.offered);
    if (!isBelow(slot, capacity)) return -1;
    put(slot, batch, row, writeFields);
    return slot;
  }

  function recall(chosen: ArrayLike<number>, first?: Batch): Recalled {
    const slots = new Int32Array(chosen);
    return Object.assign(loans.lend(slots, first), { slots }, fields.rowsOf(slots));
  }

  /** Fills the same batch again and again, which is the cheapest way for methods that gather many small ones. */
  function refill(slots: ArrayLike<number>, first?: Batch): Batch {
    const start = first?.size ?? 0;
    if (gathered.labels.length < start + slots.length) gathered = createBatch(shape, start + slots.length);
    gathered.size = start + slots.length;
    if (first) for (let row = 0; row < start; row++) copy(first, row, gathered, row);
    const selects = start === 0 && slots.length >= SELECTED_SAMPLES;
    for (let index = 0; index < slots.length; index++) {
      if (selects) copyLabel(held, slots[index], gathered, index);
      else copy(held, slots[index], gathered, start + index);
    }
    selection = selects ? new Selection(held.inputs, width, Int32Array.from(slots), gathered) : undefined;
    return selection?.batch ?? gathered;
  }

  const memory = {
    capacity,
    get size() {
      return counts.size;
    },
    fields: fields.tables,
    put(slot: number, batch: Batch, row: number, given?: GivenFields) {
      put(slot, batch, row, fields.writer(given, batch.size));
    },
    offer(batch: Batch, ...rest: [fields?: GivenFields] | [row: number, fields?: GivenFields]) {
      const [second, third] = rest;
      // An undefined row is a mistake, and must not pass for the whole batch.
      if (rest.length > 0 && typeof second !== "object") {
        return offer(batch, second as number, fields.writer(third, batch.size));
      }
      const writeFields = fields.writer(second as GivenFields | undefined, batch.size);
      for (let row = 0; row < batch.size; row++) offer(batch, row, writeFields);
      return undefined;
    },
    sample(count: number, how: SampleOptions = {}) {
      if (!isBelow(count, Infinity)) throw new RangeError(`sample() needs a whole number of samples, not ${count}.`);
      checkOptions("sample()", how, ["after", "where"]);
      return recall(drawSlots(count, counts.size, random, how.where), how.after);
    },
    gather(slots: ArrayLike<number>, first?: Batch) {
      checkFilled(slots);
      return fields.names.length > 0 ? recall(slots, first) : refill(slots, first);
    },
    rewrite(slots: ArrayLike<number>, given: GivenFields) {
      checkFilled(slots);
      const writeFields = fields.writer(given, slots.length, Object.keys(given));
      for (let row = 0; row < slots.length; row++) writeFields?.(row, slots[row]);
    },
  };
  // `Fields` checks at run time the names that the type promises.
  return memory as unknown as Memory<Field>;
}
