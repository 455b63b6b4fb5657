import type { Templates } from "./template.ts";

export const supervised: Templates = {
  method: {
    commands: (id) => [`enter ${id} --suite quick`, `enter ${id}`],
    source: (id, title) => `import { decay, defineMethod, positive, z } from "perennial/plugin";

export default defineMethod({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "Gradient descent along a running mean of the gradient.",
  // An optimiser turns each gradient into a step. To drive the model yourself, drop this and return { learn(batch) }.
  role: "optimizer",
  params: z.object({
    stepSize: positive(0.003).describe("The step size."),
    momentum: decay(0.9).describe("The share that the mean keeps in each step."),
  }),
  // What a contest tunes: the step size first, then the most telling parameters. It starts from each range's middle.
  search: {
    stepSize: { from: 0.0002, to: 0.08, scale: "log" },
    momentum: [0.5, 0.9, 0.99],
  },
  create({ model, params }) {
    // State comes from the context, so that it is counted and checkpointed.
    const velocity = model.vector();
    // A rule is a formula for every weight w and its gradient g. It is recorded once, then compiled.
    const step = model.rule(({ w, g }) => {
      velocity.set(g.lerp(velocity, params.momentum));
      return w.sub(velocity.mul(params.stepSize));
    });
    return { step };
  },
});
`,
  },

  stream: {
    commands: (id) => [`run --stream ${id} --method sgd --method upgd`, "leaderboard"],
    source: (id, title) => `import { count, defineStream, z } from "perennial/plugin";

const [INPUTS, CLASSES] = [20, 5];

export default defineStream({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "Noisy points around a centre for each class. Every task draws new centres.",
  params: z.object({
    tasks: count(10).describe("The number of tasks."),
    samplesPerTask: count(1000).describe("The training samples in each task."),
  }),
  model: { id: "mlp", params: { hidden: [64] } },
  headline: "online-accuracy",
  create: ({ params, random }) => ({
    shape: { input: [1, 1, INPUTS], outputs: CLASSES, loss: "cross-entropy" },
    tasks: params.tasks,
    // Tasks and samples are asked for in any order, so each forks its own randomness.
    task(task) {
      const source = random.fork("centres", task);
      const centres = Array.from({ length: CLASSES * INPUTS }, () => source.normal());
      const samples = (part: string, count: number) => ({
        count,
        read(index: number, input: Float32Array): number {
          const noise = random.fork(part, task, index);
          const label = noise.integer(CLASSES);
          for (let i = 0; i < INPUTS; i++) input[i] = centres[label * INPUTS + i] + noise.normal();
          return label;
        },
      });
      return { train: samples("train", params.samplesPerTask), test: samples("test", 200) };
    },
  }),
});
`,
  },

  model: {
    commands: (id) => [`run quick --model ${id} --method sgd`, "leaderboard"],
    source: (id, title) => `import { count, defineModel, z } from "perennial/plugin";

export default defineModel({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "A hidden layer and a residual block.",
  params: z.object({ width: count(100).describe("The units of each hidden layer.") }),
  // The layers from input to output. The last one gives the stream's outputs, with no activation.
  create: ({ params: { width }, shape }) => [
    { kind: "dense", units: width, activation: "relu" },
    { kind: "residual", layers: [{ kind: "dense", units: width }], activation: "relu" },
    { kind: "dense", units: shape.outputs },
  ],
});
`,
  },

  metric: {
    commands: (id) => [`run quick --metric ${id} --method sgd`, "leaderboard"],
    source: (id, title) => `import { defineMetric, positive, z } from "perennial/plugin";

export default defineMetric({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "The share of samples whose loss, before learning from them, is above a threshold.",
  better: "lower",
  unit: "fraction",
  // Measured only with --metric ${id}. Without this it joins every run, and so gives each a new id.
  optional: true,
  params: z.object({ threshold: positive(2).describe("The loss above which a sample counts.") }),
  // The mean in each window is the curve, and the mean over the run is the score.
  create: ({ params }) => ({ observe: ({ loss }) => (loss > params.threshold ? 1 : 0) }),
});
`,
  },
};
