import { count, defineStream, type Random, type Samples, type Shape, z } from "@perennial/core";

/** A task goes round this many samples, so that the stream's memory does not depend on its length. */
const DISTINCT_SAMPLES = 211;
const TEST_SAMPLES = 20;
const TASK_SHIFT = 0.7;
const NOISE = 0.5;

/** Noisy copies of a centre for each class. Every task moves the centres a little. */
export const clusters = defineStream({
  id: "check.clusters",
  version: 1,
  title: "Clusters",
  params: z.object({
    tasks: count(1),
    steps: count(1),
    batchSize: count(1),
    input: z.tuple([z.int(), z.int(), z.int()]).default([1, 1, 16]),
    classes: count(4),
    output: z.enum(["classes", "heads", "number"]).default("classes"),
    /** `unrelated` gives each task centres of its own. `pixels` are dark or bright at random, from 0 to 1. */
    inputs: z.enum(["related", "unrelated", "pixels"]).default("related"),
  }),
  heldOut: true,
  headline: "online-loss",
  create({ params: { tasks, steps, batchSize, input, classes, output, inputs }, random }) {
    const width = input[0] * input[1] * input[2];
    // An image repeats a short pattern, which pooling leaves recognisable.
    const period = input[0] === 1 ? width : 4 * input[2];
    const normals = (length: number, source: Random): Float32Array =>
      Float32Array.from({ length }, () => source.normal());
    const common = normals(classes * period, random.fork("centres"));

    function samples(task: number, part: string, length: number): Samples {
      const shift = normals(common.length, random.fork("shift", task));
      const source = random.fork(part, task);
      const labels = Array.from({ length: DISTINCT_SAMPLES }, () => source.integer(classes));
      // Each sample's noise is a window of one sequence.
      const noise = normals(DISTINCT_SAMPLES + width, source);
      const pixel = (): number => 0.05 + 0.8 * source.integer(2) + 0.1 * source.uniform();
      const pixels = inputs === "pixels" && Float32Array.from({ length: DISTINCT_SAMPLES * width }, pixel);
      return {
        count: length,
        read(index, values) {
          const sample = (index * 101) % DISTINCT_SAMPLES;
          for (let place = 0; place < width; place++) {
            const at = labels[sample] * period + (place % period);
            const centre = inputs === "related" ? common[at] + TASK_SHIFT * shift[at] : shift[at];
            values[place] = pixels ? pixels[sample * width + place] : centre + NOISE * noise[sample + place];
          }
          if (output !== "number") return labels[sample];
          for (let place = 0; place < width; place++) values[place] /= 2;
          return labels[sample] % 2 === 0 ? -1 : 1;
        },
      };
    }

    const outputs: Record<typeof output, Omit<Shape, "input">> = {
      classes: { outputs: classes, loss: "cross-entropy" },
      heads: { outputs: classes * tasks, heads: new Array(tasks).fill(classes), loss: "cross-entropy" },
      number: { outputs: 1, loss: "squared-error" },
    };
    return {
      shape: { input, ...outputs[output] },
      tasks,
      batchSize,
      task: (index) => ({
        train: samples(index, "train", steps * batchSize),
        test: samples(index, "test", TEST_SAMPLES),
        head: output === "heads" ? index : 0,
      }),
    };
  },
});
