import { defineStream, type Random, type Samples, type Split, samplesOf, z } from "perennial/plugin";
import { FUNNEL_PAPER } from "../../optimizers/step-size/papers.ts";
import { misfit, requireRotatable, requireTestSplit, toShuffle } from "./fit.ts";
import { mlp, namedDataset, protocolFields, sampleCount } from "./params.ts";
import { ZERO_TO_ONE } from "./pixels.ts";
import { rotation } from "./rotation.ts";
import { draw, mixed, range } from "./samples.ts";

/** Darker pixels are background. */
const THRESHOLD = 0.01;

/** A split dealt into disjoint parts, with a seed for each image's noise. */
function deal(split: Split, count: number, random: Random): { split: Split; parts: Int32Array[]; seeds: Int32Array } {
  const rows = mixed(range(split.count), random);
  return {
    split,
    parts: Array.from({ length: count }, (_, part) => rows.filter((_row, at) => at % count === part)),
    seeds: rows.map(() => random.integer(0x100000000)),
  };
}

/** Noise is drawn anew at each reading, by a congruential generator: stored, it would be four times the data set. */
function onNoise(images: Samples, size: number, seedOf: (index: number) => number): Samples {
  return {
    count: images.count,
    read(index, input) {
      const label = images.read(index, input);
      let word = seedOf(index);
      for (let at = 0; at < size; at++) {
        word = (Math.imul(word, 1664525) + 1013904223) | 0;
        if (input[at] < THRESHOLD) input[at] = (word >>> 8) / 0x1000000;
      }
      return label;
    },
  };
}

/** 256 MB. A larger task is made anew in each epoch. */
const MOST_KEPT_VALUES = 2 ** 26;

/** Keeps what has been read, since turning an image and drawing its noise costs more than learning from it. */
function kept(samples: Samples, size: number): Samples {
  const { count } = samples;
  if (count * size > MOST_KEPT_VALUES) return samples;
  const labels = new Array<number | undefined>(count);
  let images: Float32Array | undefined;
  return {
    count,
    read(index, input) {
      images ??= new Float32Array(count * size);
      const image = images.subarray(index * size, (index + 1) * size);
      const label = labels[index] ?? samples.read(index, image);
      labels[index] = label;
      input.set(image);
      return label;
    },
  };
}

export default defineStream({
  id: "shifting-mnist",
  version: 1,
  title: "Shifting MNIST",
  question: "Tracking change",
  description: "Each task has its own part of the images, turned by its own angle, on a background of uniform noise.",
  paper: FUNNEL_PAPER,
  params: z.object({
    ...protocolFields({ dataset: "mnist", tasks: 3, epochs: 100, batchSize: 10_000 }),
    samplesPerTask: sampleCount.optional().describe("The training samples in each task. Default: all of its part."),
    angles: z
      .array(z.number().min(-360).max(360))
      .min(1)
      .default([90, 0, 45])
      .describe("The degrees by which each part is turned. Further tasks go through the parts again."),
  }),
  datasets: namedDataset,
  model: mlp({ hidden: [] }),
  heldOut: true,
  headline: "learning-accuracy",
  create(context) {
    const { params, random } = context;
    const { angles, tasks, epochs, batchSize } = params;
    const dataset = toShuffle(context);
    requireRotatable(dataset);
    requireTestSplit(dataset);
    if (Math.min(dataset.train.count, dataset.test.count) < angles.length) {
      throw misfit(dataset, `has too few samples for ${angles.length} parts`, "Give fewer angles.");
    }
    const train = deal(dataset.train, angles.length, random.fork("train"));
    const test = deal(dataset.test, angles.length, random.fork("test"));
    return {
      shape: { input: dataset.shape, outputs: dataset.classes.length, loss: "cross-entropy" },
      tasks,
      epochs,
      batchSize,
      task(index) {
        const part = index % angles.length;
        const view = { scale: ZERO_TO_ONE, sources: rotation(dataset.shape, angles[part]) };
        const show = ({ split, seeds }: typeof train, rows: Int32Array): Samples =>
          onNoise(samplesOf(dataset, split, rows, view), view.sources.length, (at) => seeds[rows[at]]);
        const count = params.samplesPerTask ?? train.parts[part].length;
        const shown = show(train, draw(train.parts[part], count, random.fork("order", index)));
        return {
          train: epochs > 1 ? kept(shown, view.sources.length) : shown,
          test: show(test, test.parts[part]),
        };
      },
    };
  },
});
