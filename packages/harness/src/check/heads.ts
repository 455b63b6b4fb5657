import { type Inputs, inputSize, type Learner, type Network, type SupervisedStream } from "@perennial/core";
import { InputError } from "../errors.ts";
import { shipped } from "./settings.ts";
import type { Trial } from "./subject.ts";
import { everySample, type Sample } from "./tracks/samples.ts";
import { advanceTo, watch, withRun } from "./trial.ts";
import { type Case, type Check, failed, PASSED, skipped } from "./verdict.ts";

const CLASSES = 10;
const SAMPLES_PER_TASK = 120;
/** Chance gives one in `CLASSES`, since no class of the stream resembles any of another task. */
const TELLING_SHARE = 0.6;
/** The samples of one class go together, so a class or two may meet their label by chance. */
const FEWEST_LABELS = 6;

/**
 * A label counts from the start of its sample's head. A loss that forgets this pulls up the first head's output of that
 * number. Distillation and regression pull at the first head too, but they do not follow the label.
 */
export const heads: Check = {
  id: "heads",
  claims: { method: "its gradient respects heads" },
  async judge(given) {
    if (given.trial.spec.track !== "supervised") return skipped("its track has no heads");
    if (!given.easy) return skipped("it is checked on a stream of your own");
    // Some losses compare the samples of a batch, and some methods refuse batches.
    const plain = (await withHeads(given, 4)) ?? (await withHeads(given, 1));
    if (!plain) return skipped("it refuses streams with heads");
    const stream = watch(plain, "stream", plain.spec.stream);
    const { trial, seen } = watch(stream.trial, "method", plain.spec.method);
    return withRun(trial, (run) => {
      const made: SupervisedStream = stream.seen.made;
      const samples = everySample(made, SAMPLES_PER_TASK).filter(({ task }) => task > 0);
      const pulls = new Pulls(samples);
      for (const network of run.networks) {
        const { shape } = network;
        if (shape.outputs === made.shape.outputs && inputSize(shape) === inputSize(made.shape)) pulls.follow(network);
      }
      advanceTo(run, trial);
      const { pulled, atLabel } = pulls.tally();
      if (new Set(atLabel).size < FEWEST_LABELS || atLabel.length < TELLING_SHARE * pulled) return PASSED;
      if (answersInOwnHead(seen.made, samples, made.tasks - 1)) return PASSED;
      return failed(
        `On a stream with a head for each task, it trained ${atLabel.length} of ${samples.length} samples of later tasks ` +
          "towards their label in the first head, where they are not scored.",
        "A label counts from the start of its sample's head, batch.heads[row], and model.shape.heads has the heads' " +
          "sizes. Take the loss within that head, and keep the head with every stored sample. Or turn such streams " +
          "down in refuses().",
      );
    });
  },
};

async function withHeads({ easy }: Case, batchSize: number): Promise<Trial | undefined> {
  const size = { tasks: 3, steps: SAMPLES_PER_TASK / batchSize };
  const params = `tasks=${size.tasks},steps=${size.steps},batchSize=${batchSize},classes=${CLASSES}`;
  const streams = [shipped(`check.clusters:${params},output=heads,inputs=unrelated`)];
  try {
    return await easy?.plan(size, { streams, heldOut: "none" });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

const keyOf = (inputs: Float32Array, at: number): string => `${inputs[at]} ${inputs[at + 1]}`;

/** Counts, for each sample, how often each output of the first head was the one that a gradient raised most. */
class Pulls {
  private readonly samples: Map<string, { readonly label: number; readonly counts: Int32Array }>;

  constructor(samples: readonly Sample[]) {
    this.samples = new Map(
      samples.map(({ input, label }) => [keyOf(input, 0), { label, counts: new Int32Array(CLASSES) }]),
    );
  }

  follow(network: Network): void {
    const backward = network.backward.bind(network);
    network.backward = (gradient, ...rest) => {
      backward(gradient, ...rest);
      this.add(network.differentiated.inputs(), gradient, network.shape.outputs);
    };
  }

  /** How many samples pulled at the first head, and the labels of those that pulled most at their label. */
  tally(): { pulled: number; atLabel: number[] } {
    const pulled = [...this.samples.values()].filter(({ counts }) => counts.some(Boolean));
    const atLabel = pulled.filter(({ label, counts }) => largest(counts) === label);
    return { pulled: pulled.length, atLabel: atLabel.map(({ label }) => label) };
  }

  private add({ size, inputs }: Inputs, gradient: ArrayLike<number>, outputs: number): void {
    for (let row = 0; row < size; row++) {
      const sample = this.samples.get(keyOf(inputs, (row * inputs.length) / size));
      if (!sample) continue;
      let most = 0;
      const start = row * outputs;
      for (let at = 1; at < outputs; at++) if (gradient[start + at] < gradient[start + most]) most = at;
      if (most < CLASSES && gradient[start + most] < 0) sample.counts[most]++;
    }
  }
}

const largest = (values: Int32Array | Float32Array): number => values.indexOf(Math.max(...values));

/** A method with its own `predict` may train any outputs, if it brings the answer to the head that is scored. */
function answersInOwnHead(hooks: Learner, samples: readonly Sample[], lastTask: number): boolean {
  let [own, first] = [0, 0];
  for (const { input, label } of samples.filter(({ task }) => task === lastTask)) {
    const outputs = hooks.predict?.({ size: 1, inputs: input });
    if (!outputs) return false;
    const answer = (head: number): number => largest(outputs.slice(head * CLASSES, (head + 1) * CLASSES));
    if (answer(lastTask) === label) own++;
    if (answer(0) === label) first++;
  }
  return own >= first;
}
