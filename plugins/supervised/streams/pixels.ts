import type { Dataset } from "perennial/plugin";

/** The input for each of the 256 values of a pixel: one such table for all channels, or one for each. */
export type PixelScale = Float32Array;

export const LEVELS = 256;

const scale = (mean: number, deviation: number): PixelScale =>
  Float32Array.from({ length: LEVELS }, (_, level) => (level / (LEVELS - 1) - mean) / deviation);

export const ZERO_TO_ONE = scale(0, 1);

export const MINUS_ONE_TO_ONE = scale(0.5, 0.5);

const standardScales = new WeakMap<Dataset, PixelScale>();

/** Gives each channel of the training set mean 0 and deviation 1. */
export function standardized(dataset: Dataset): PixelScale {
  const { inputs } = dataset.train;
  if (inputs instanceof Float32Array) return ZERO_TO_ONE;
  let tables = standardScales.get(dataset);
  if (!tables) {
    const channels = dataset.shape[2];
    tables = new Float32Array(channels * LEVELS);
    for (let channel = 0; channel < channels; channel++) {
      tables.set(standardScale(histogram(inputs, channel, channels)), channel * LEVELS);
    }
    standardScales.set(dataset, tables);
  }
  return tables;
}

function histogram(pixels: Uint8Array, first: number, stride: number): Uint32Array {
  const counts = new Uint32Array(LEVELS);
  for (let index = first; index < pixels.length; index += stride) counts[pixels[index]]++;
  return counts;
}

/** Rounded as papers print them, which gives MNIST its usual 0.1307 and 0.3081. */
const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

function standardScale(counts: Uint32Array): PixelScale {
  const sum = (of: (value: number) => number): number =>
    counts.reduce((total, count, level) => total + count * of(level / (LEVELS - 1)), 0);
  const pixels = sum(() => 1);
  const mean = sum((value) => value) / pixels;
  const deviation = Math.sqrt(sum((value) => (value - mean) * (value - mean)) / pixels);
  return scale(rounded(mean), rounded(deviation) || 1);
}
