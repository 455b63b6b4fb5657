// Pieces of kernels that move numbers between layouts.

import { type Builder, Int, type IntLike, LANES, padded, type Vec } from "@perennial/kernel";
import type { Extent } from "./layer.ts";

const UNROLLED = 8;

export function clear(k: Builder, start: Int, length: IntLike): void {
  k.loop(0, length, LANES, (at) => k.store(start.add(at), 0));
}

export function addTo(k: Builder, address: Int, value: Vec): void {
  k.store(address, k.load(address).add(value));
}

/** `value` in the first `used` lanes, and zeros in the padding. */
export const trimmed = (k: Builder, value: Vec, used: number): Vec =>
  used === LANES ? value : value.and(k.firstLanes(used));

/** Goes over `length` floats a vector at a time, with zeros in place of whatever follows them. */
export function eachLoaded(k: Builder, start: Int, length: number, visit: (offset: Int, value: Vec) => void): void {
  k.eachVector(length, (offset, used) => visit(offset, trimmed(k, k.load(start.add(offset)), used)));
}

/**
 * Copies an image so that the pixels of a row lie side by side, and the rows `rowStep` apart. It writes zeros over up
 * to 15 floats past each row.
 */
export function pack(k: Builder, image: Extent, from: Int, to: Int, rowStep: number): void {
  const { height, width, channels, pitch } = image;
  const [runs, length] = pitch === channels ? [1, width * channels] : [width, channels];
  k.loop(0, height, 1, (y) =>
    k.loop(0, runs, 1, (x) => {
      const target = to.add(y.times(rowStep)).add(x.times(channels));
      const source = from.add(y.times(width).add(x).times(pitch));
      eachLoaded(k, source, length, (offset, value) => k.store(target.add(offset), value));
    }),
  );
}

/** Gives each pixel of a packed image vectors of its own. */
export function unpack(k: Builder, { height, width, channels }: Extent, from: Int, to: Int): void {
  k.loop(0, height * width, 1, (pixel) =>
    eachLoaded(k, from.add(pixel.times(channels)), channels, (offset, value) =>
      k.store(to.add(pixel.times(padded(channels))).add(offset), value),
    ),
  );
}

/** A matrix in memory, whose rows are `step` floats apart. */
export interface Rows {
  readonly start: Int;
  readonly step: number;
}

/** `from` has `rows` rows of `columns` floats. */
export function transpose(k: Builder, from: Rows, to: Rows, rows: number, columns: number): void {
  function strip(first: Int, height: number): void {
    k.loop(0, columns, 1, (column) => {
      for (let down = 0; down < height; down++) {
        const row = first.add(down);
        const word = k.integer("load", from.start.add(row.times(from.step)).add(column));
        k.storeInt(to.start.add(column.times(to.step)).add(row), word);
      }
    });
  }
  const rest = rows % UNROLLED;
  k.loop(0, rows - rest, UNROLLED, (first) => strip(first, UNROLLED));
  if (rest > 0) strip(Int.of(rows - rest), rest);
}
