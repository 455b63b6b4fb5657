import type { Batch, LearnerContext, Memory, Table } from "perennial/plugin";

/** An equal share of one memory for each class, which is known by its output. */
export interface Exemplars extends Pick<Memory, "sample"> {
  /** A class with less than its share takes the last exemplar of the largest. Otherwise its share is a reservoir. */
  offer(batch: Batch, row: number, output: number): void;
  /** A class's exemplars, in the order in which they are kept. */
  of(output: number): Batch;
  /** Puts them in the order of herding, given their features. */
  herd(output: number, features: Table): void;
}

export function createExemplars(context: LearnerContext<{ readonly memory: number }>): Exemplars {
  const { model, params, random, state } = context;
  const stored = context.memory(params.memory);
  const offered = state.float64(model.shape.outputs);
  const kept = state.record({ slots: Array.from(offered, (): number[] => []) });
  return {
    sample: (count, options) => stored.sample(count, options),
    offer(batch, row, output) {
      const own = kept.slots[output];
      const largest = kept.slots.reduce((most, slots) => (slots.length > most.length ? slots : most));
      const place = random.integer(++offered[output]);
      const hasRoom = stored.size < stored.capacity;
      if (hasRoom || own.length + 1 < largest.length) {
        const slot = hasRoom ? stored.size : largest.splice(-1)[0];
        // At a random place, so that a list which is cut before it is herded stays a uniform draw.
        own.splice(random.integer(own.length + 1), 0, slot);
        stored.put(slot, batch, row);
      } else if (place < own.length) stored.put(own[place], batch, row);
    },
    of: (output) => stored.gather(kept.slots[output]),
    herd(output, features) {
      kept.slots[output] = herdingOrder(features).map((row) => kept.slots[output][row]);
    },
  };
}

/** Each next row is the one that brings the mean of those so far closest to the mean of all. */
export function herdingOrder({ rows, columns, values }: Table): number[] {
  const mean = new Float64Array(columns);
  for (let at = 0; at < rows * columns; at++) mean[at % columns] += values[at] / rows;
  /** The row that would make the two means equal. */
  const wanted = mean.slice();
  const left = Array.from({ length: rows }, (_, row) => row);
  return Array.from({ length: rows }, () => {
    let [best, least] = [0, Number.POSITIVE_INFINITY];
    for (const [index, row] of left.entries()) {
      let distance = 0;
      for (let column = 0; column < columns; column++) {
        const gap = wanted[column] - values[row * columns + column];
        distance += gap * gap;
      }
      if (distance < least) [best, least] = [index, distance];
    }
    const [row] = left.splice(best, 1);
    for (let column = 0; column < columns; column++) wanted[column] += mean[column] - values[row * columns + column];
    return row;
  });
}
