import { defineMethod, inputSize, positive, type Samples, z } from "@perennial/core";
import { clusters } from "./clusters.ts";
import { PIXELS, sampleOf, samplesIn } from "./samples.ts";
import type { Fixture, TrackChecks } from "./track.ts";

const SMALL_MODEL = "mlp:hidden=[32]";
const ACCURATE = { metric: "online-accuracy", target: 0.7 };

const baseline = defineMethod({
  id: "check.sgd",
  version: 1,
  title: "plain SGD",
  role: "optimizer",
  params: z.object({ stepSize: positive(0.02) }),
  create: ({ model, params }) => ({ step: model.rule(({ w, g }) => w.sub(g.mul(params.stepSize))) }),
});

const fixture = (title: string, params: string, changes?: Partial<Fixture>): Fixture => ({
  title,
  stream: ({ tasks, steps }) => `${clusters.id}:tasks=${tasks},steps=${steps},${params}`,
  model: SMALL_MODEL,
  size: { tasks: 3, steps: 300 },
  lesson: { ...ACCURATE, window: 100, steps: 5000 },
  ...changes,
});

/** Batches, which batch norm needs, and few of them, since a model may be large. */
const forModels = (title: string, params: string): Fixture =>
  fixture(title, `${params},batchSize=8`, {
    size: { tasks: 2, steps: 2 },
    lesson: { ...ACCURATE, window: 3, steps: 300 },
  });

export const supervised: TrackChecks<"supervised"> = {
  fixtures: [
    fixture("4 classes", "output=classes"),
    fixture("4 classes in batches", "batchSize=3", { size: { tasks: 3, steps: 100 } }),
    fixture("a head for each task", "output=heads", { size: { tasks: 3, steps: 100 } }),
    fixture("a regression", "output=number", {
      lesson: { metric: "online-loss", target: 0.5, window: 100, steps: 5000 },
    }),
  ],
  modelFixtures: [
    forModels("vectors", "input=[1,1,16]"),
    forModels("16 x 16 colour images", "input=[16,16,3]"),
    forModels("28 x 28 grey images", "input=[28,28,1],classes=10"),
    forModels("32 x 32 colour images", "input=[32,32,3],classes=10"),
  ],
  plugins: [clusters],
  baseline,
  anywhere: { method: `${baseline.id}:stepSize=1e-5`, model: SMALL_MODEL },

  ask(hooks, { model }) {
    const inputs = Float32Array.from({ length: 2 * inputSize(model.shape) }, (_, place) => (place % 7) / 7);
    for (const size of [1, 2]) hooks.predict?.({ size, inputs });
  },

  read(stream) {
    const firstOf = (samples?: Samples): unknown => (samples?.count ? sampleOf(stream, samples, 0) : undefined);
    return [stream.tasks - 1, 0].map((index) => {
      const { train, validation, test } = stream.task(index);
      return [sampleOf(stream, train, train.count - 1), ...[train, validation, test].map(firstOf)];
    });
  },

  learned: (_, { model }) => model.weights.edit((weights) => weights.slice()),

  samples: { params: `input=[1,1,${PIXELS}],inputs=pixels`, countIn: samplesIn },
};
