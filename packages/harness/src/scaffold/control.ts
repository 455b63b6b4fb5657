import type { Templates } from "./template.ts";

export const control: Templates = {
  method: {
    commands: (id) => [`run --stream cliff-walking --method ${id} --method sarsa-lambda --seeds 5`, "leaderboard"],
    source: (
      id,
      title,
    ) => `import { type ControlTransition, defineMethod, fraction, type Observation, positive, z } from "perennial/plugin";

export default defineMethod({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "Linear Q-learning.",
  track: "control",
  params: z.object({
    stepSize: positive(0.1).describe("The step size, which the active features share."),
    epsilon: fraction(0.05).describe("The probability of a random action in training."),
  }),
  // What a contest tunes, the step size first.
  search: { stepSize: { from: 0.002, to: 2, scale: "log" }, epsilon: [0, 0.02, 0.05, 0.1] },
  refuses: ({ actionKind }) => (actionKind === "continuous" ? "it needs discrete actions" : undefined),
  create({ stream, state, random, params }) {
    // State comes from the context, so that it is counted and checkpointed.
    const weights = Array.from({ length: stream.actionCount }, () => state.float64(stream.featureCount));
    // An observation lists only the features that are not zero.
    const valuesAt = ({ indices, values }: Observation): number[] =>
      weights.map((ofAction) => indices.reduce((sum, feature, at) => sum + ofAction[feature] * values[at], 0));
    const greedy = (observation: Observation): number => {
      const values = valuesAt(observation);
      // An action of NaN tells the harness that the agent has diverged.
      return values.every(Number.isFinite) ? values.indexOf(Math.max(...values)) : Number.NaN;
    };
    return {
      act: (observation) =>
        random.uniform() < params.epsilon ? random.integer(stream.actionCount) : greedy(observation),
      // For test episodes. It must change no state.
      exploit: greedy,
      learn({ observation, action, reward, next, terminated }: ControlTransition<number>) {
        // An episode that was only truncated still has a future.
        const future = terminated ? 0 : stream.discount * Math.max(...valuesAt(next));
        const step = (params.stepSize / stream.activeFeatures) * (reward + future - valuesAt(observation)[action]);
        for (const [at, feature] of observation.indices.entries()) {
          weights[action][feature] += step * observation.values[at];
        }
      },
    };
  },
});
`,
  },

  stream: {
    commands: (id) => [`run --stream ${id} --method sarsa-lambda --method random-policy --seeds 5`, "leaderboard"],
    source: (id, title) => `import { type ControlStream, count, defineStream, z } from "perennial/plugin";

const CELLS = 7;

export default defineStream({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "A slippery corridor whose exit changes ends with each task.",
  track: "control",
  params: z.object({
    tasks: count(4).describe("The number of tasks."),
    samplesPerTask: count(2000).describe("Steps in each task."),
  }),
  headline: "return",
  // A situation is any plain data, here a cell. The harness keeps it, so these functions change nothing.
  create: ({ params }): ControlStream<number> => ({
    ...params,
    featureCount: CELLS,
    featureKind: "one-hot",
    actionCount: 2,
    discount: 0.95,
    timeLimit: 50,
    start: () => (CELLS - 1) / 2,
    step(cell, action: number, { task, random }) {
      const move = random.uniform() < 0.1 ? 0 : 2 * action - 1;
      const next = Math.max(0, Math.min(CELLS - 1, cell + move));
      return { next, reward: -1, terminated: next === (task % 2 === 0 ? CELLS - 1 : 0) };
    },
    observe: (cell) => ({ indices: [cell], values: [1] }),
  }),
});
`,
  },

  metric: {
    commands: (id) => [`run --stream cliff-walking --method sarsa-lambda --metric ${id} --seeds 5`, "leaderboard"],
    source: (id, title) => `import { defineMetric } from "perennial/plugin";

export default defineMetric({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "The mean number of steps in an episode.",
  track: "control",
  better: "neither",
  unit: "number",
  // Measured only with --metric ${id}. Without this it joins every run, and so gives each a new id.
  optional: true,
  // A window's mean of what is observed is a point of the curve. Only a step that ends an episode counts here.
  create: () => ({ observe: ({ transition, episode }) => episode && transition.time + 1 }),
});
`,
  },
};
