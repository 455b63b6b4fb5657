import { math } from "@perennial/kernel";
import { type Batch, Selection, type Shape } from "@perennial/nn";
import { z } from "zod";
import type { Random } from "./random.ts";
import { refuse } from "./refuse.ts";

/** What may happen to each image, in this order. */
export interface Augmentation {
  /** Cuts out a box with a share of the area in this range, such as `[0.2, 1]`, and enlarges it bilinearly. */
  readonly crop?: readonly [least: number, most: number];
  /** The range of that box's width over its height, relative to the image's. Default: `[3 / 4, 4 / 3]`. */
  readonly aspect?: readonly [least: number, most: number];
  /** Moves the image by up to so many pixels along each axis, as padding and then cropping does. */
  readonly shift?: number;
  /** What a shift uncovers: one value, or one for each channel. Default: 0. */
  readonly fill?: number | readonly number[];
  /** Swaps left and right in half of the images. */
  readonly mirror?: boolean;
}

type Image = Shape["input"];
type Range = readonly [least: number, most: number];
type Box = readonly [top: number, left: number, height: number, width: number];

/** After so many boxes that do not fit, the image stays whole. */
const CROP_TRIES = 10;

function checked(options: Augmentation, [height, width, channels]: Image) {
  const range = (end: z.ZodNumber) =>
    z.tuple([end, end]).refine(([least, most]) => least <= most, "Put the lower end first");
  const { data, error } = z
    .strictObject({
      crop: range(z.number().positive().max(1)).optional(),
      aspect: range(z.number().positive()).default([3 / 4, 4 / 3]),
      shift: z.int().min(0).lt(Math.min(height, width)).default(0),
      fill: z
        .union([z.number(), z.array(z.number()).length(channels)], `Give one number, or a list of ${channels}`)
        .default(0),
      mirror: z.boolean().default(false),
    })
    .safeParse(options);
  if (data) return data;
  const [{ path, message }] = error.issues;
  return refuse(
    `augmenter() cannot use its ${String(path[0] ?? "options")} on ${height} by ${width} images. ${message}.`,
  );
}

/**
 * Call it in `create`. The function that it returns changes each image at random, and gives a new batch with the same
 * labels and fields.
 */
export function augmenter(
  shape: Shape,
  random: Random,
  options: Augmentation,
): <Given extends Batch>(batch: Given) => Given {
  const [height, width, channels] = shape.input;
  if (height < 2 || width < 2) {
    refuse(
      `Shifts, crops and mirrors need images, and these inputs have the shape [${shape.input.join(", ")}]. Use a stream of images, or no augmentation.`,
    );
  }
  const { crop, aspect, shift, fill, mirror } = checked(options, shape.input);
  const fills = typeof fill === "number" ? new Array<number>(channels).fill(fill) : fill;
  const length = height * width * channels;
  const source = new Float32Array(length);
  const offset = (): number => (shift > 0 ? random.integer(2 * shift + 1) - shift : 0);

  return (batch) => {
    const inputs = copyOfInputs(batch, length);
    for (let row = 0; row < batch.size; row++) {
      const image = inputs.subarray(row * length, (row + 1) * length);
      if (crop) enlarge(image, source, shape.input, drawBox(shape.input, crop, aspect, random));
      else source.set(image);
      move(source, image, shape.input, offset(), offset(), mirror && random.integer(2) === 1, fills);
    }
    // Spreading the batch would make a memory copy its inputs once more.
    const rest = Object.keys(batch).flatMap((key) => (key === "inputs" ? [] : [[key, Reflect.get(batch, key)]]));
    const { size, labels, heads } = batch;
    return { ...Object.fromEntries(rest), size, inputs, labels: labels.slice(0, size), heads: heads?.slice(0, size) };
  };
}

function copyOfInputs(batch: Batch, length: number): Float32Array {
  const needed = batch.size * length;
  const selection = Selection.of(batch);
  if (selection?.width === length) {
    const inputs = new Float32Array(needed);
    selection.copyTo(inputs, length);
    return inputs;
  }
  if (batch.inputs.length >= needed) return batch.inputs.slice(0, needed);
  throw new RangeError(
    `${batch.size} images of this shape take ${needed} inputs, and the batch has ${batch.inputs.length}.`,
  );
}

/** Uniform in area, and in the logarithm of the aspect. */
function drawBox([height, width]: Image, crop: Range, aspect: Range, random: Random): Box {
  for (let tries = 0; tries < CROP_TRIES; tries++) {
    const area = crop[0] + (crop[1] - crop[0]) * random.uniform();
    const ratio = aspect[0] * math.pow(aspect[1] / aspect[0], random.uniform());
    const rows = Math.max(1, Math.round(height * Math.sqrt(area / ratio)));
    const columns = Math.max(1, Math.round(width * Math.sqrt(area * ratio)));
    if (rows <= height && columns <= width) {
      return [random.integer(height - rows + 1), random.integer(width - columns + 1), rows, columns];
    }
  }
  return [0, 0, height, width];
}

/** Where the centre of a pixel falls among the `part` pixels that are stretched to `whole`. */
const centre = (pixel: number, part: number, whole: number): number =>
  Math.min(Math.max(((pixel + 0.5) * part) / whole - 0.5, 0), part - 1);

const mix = (from: number, to: number, share: number): number => from + (to - from) * share;

function enlarge(
  from: Float32Array,
  to: Float32Array,
  [height, width, channels]: Image,
  [top, left, rows, columns]: Box,
): void {
  for (let y = 0, written = 0; y < height; y++) {
    const row = top + centre(y, rows, height);
    const down = row - Math.floor(row);
    const below = down > 0 ? width * channels : 0;
    for (let x = 0; x < width; x++) {
      const column = left + centre(x, columns, width);
      const across = column - Math.floor(column);
      const beside = across > 0 ? channels : 0;
      const corner = (Math.floor(row) * width + Math.floor(column)) * channels;
      for (let at = corner; at < corner + channels; at++) {
        const upper = mix(from[at], from[at + beside], across);
        to[written++] = mix(upper, mix(from[at + below], from[at + below + beside], across), down);
      }
    }
  }
}

function move(
  from: Float32Array,
  to: Float32Array,
  [height, width, channels]: Image,
  down: number,
  right: number,
  mirrored: boolean,
  fills: readonly number[],
): void {
  for (let y = 0, written = 0; y < height; y++) {
    const row = y - down;
    for (let x = 0; x < width; x++) {
      const column = (mirrored ? width - 1 - x : x) - right;
      const inside = row >= 0 && row < height && column >= 0 && column < width;
      const at = (row * width + column) * channels;
      for (let channel = 0; channel < channels; channel++) to[written++] = inside ? from[at + channel] : fills[channel];
    }
  }
}
