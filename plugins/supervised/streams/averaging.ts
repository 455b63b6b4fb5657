import { type Random, type Samples, type SupervisedStream, z } from "perennial/plugin";
import { mlp, taskCount } from "./params.ts";

export const INPUTS = 16;

/** A task's inputs are all drawn at once, and take 64 bytes a sample. */
const MOST_SAMPLES_PER_TASK = 1_000_000;

const TEST_SAMPLES = 1000;

export const averagingParams = z.object({
  tasks: taskCount(5000),
  samplesPerTask: z.int().min(1).max(MOST_SAMPLES_PER_TASK).default(200).describe("The samples in each task."),
});

export const DEEP_LINEAR_MODEL = mlp({ hidden: [300, 150], activation: "none" });

/** The two inputs whose average is the target, and its sign. S and a in the paper. */
export interface Target {
  readonly pair: readonly [number, number];
  readonly sign: 1 | -1;
}

/** A regression on standard normal inputs. */
export function averaging(
  { tasks, samplesPerTask }: z.output<typeof averagingParams>,
  random: Random,
  targetOf: (task: number) => Target,
): SupervisedStream {
  return {
    shape: { input: [1, 1, INPUTS], outputs: 1, loss: "squared-error" },
    tasks,
    task(index) {
      const target = targetOf(index);
      return {
        train: normalSamples(samplesPerTask, target, random.fork("train", index)),
        test: normalSamples(TEST_SAMPLES, target, random.fork("test", index)),
      };
    },
  };
}

/** The inputs are drawn when the first is read, since most runs never look at the test samples. */
function normalSamples(count: number, { pair, sign }: Target, random: Random): Samples {
  let values: Float32Array | undefined;
  return {
    count,
    read(index, input) {
      values ??= normals(count * INPUTS, random);
      for (let place = 0; place < INPUTS; place++) input[place] = values[index * INPUTS + place];
      return (sign * (input[pair[0]] + input[pair[1]])) / 2;
    },
  };
}

function normals(length: number, random: Random): Float32Array {
  const values = new Float32Array(length);
  for (let place = 0; place < length; place++) values[place] = random.normal();
  return values;
}
