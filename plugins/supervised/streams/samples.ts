import type { Dataset, Random, Samples, Split } from "perennial/plugin";
import { copier, range } from "./copier.ts";
import type { PixelScale } from "./pixels.ts";

/** How a task shows the samples of a data set. */
export interface View {
  /** Unused for feature vectors, which are read as they are. */
  readonly scale: PixelScale;
  /** Where each input comes from in the stored sample, or `OUTSIDE`. Default: from its own place. */
  readonly sources?: Int32Array;
  /** The label that each class gets. Default: its index. */
  readonly labels?: Int32Array;
}

export const sampleSize = ({ shape: [height, width, channels] }: Dataset): number => height * width * channels;

/** `count` of `rows` without replacement, starting over when they run out. A shorter draw is the start of a longer. */
export function draw(rows: Int32Array, count: number, random: Random): Int32Array {
  const deck = rows.slice();
  const drawn = new Int32Array(count);
  for (let index = 0; index < count; index++) {
    const top = index % deck.length;
    const chosen = top + random.integer(deck.length - top);
    drawn[index] = deck[chosen];
    deck[chosen] = deck[top];
    deck[top] = drawn[index];
  }
  return drawn;
}

/** Held-out rows are often stored class by class, and batch norm would take its statistics from a single class. */
export const mixed = (rows: Int32Array, random: Random): Int32Array => random.shuffle(rows.slice());

/** The given rows of a split, in that order. */
export function samples(dataset: Dataset, split: Split, rows: Int32Array, view: View): Samples {
  const { inputs, labels } = split;
  const { scale, sources = range(sampleSize(dataset)), labels: labelOf = range(dataset.classes.length) } = view;
  const copy = copier(inputs, sources, scale);
  return {
    count: rows.length,
    read(index, input) {
      const row = rows[index];
      copy(row * sources.length, input);
      return labelOf[labels[row]];
    },
  };
}
