import type { Templates } from "./template.ts";

export const prediction: Templates = {
  method: {
    commands: (id) => [`run --stream drifting-mrp --method ${id} --method true-online-td --seeds 5`, "leaderboard"],
    source: (id, title) => `import { defineMethod, fraction, positive, z } from "perennial/plugin";

export default defineMethod({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "Linear temporal-difference learning with an eligibility trace.",
  track: "prediction",
  params: z.object({
    stepSize: positive(0.05).describe("The step size."),
    lambda: fraction(0.8).describe("How much of the trace outlives a step."),
  }),
  // What a contest tunes, the step size first.
  search: { stepSize: { from: 0.001, to: 1, scale: "log" }, lambda: [0, 0.5, 0.8, 0.9, 1] },
  refuses: ({ offPolicy, criterion }) =>
    offPolicy || criterion === "average" ? "it learns discounted values on-policy" : undefined,
  create({ stream, state, params }) {
    // State comes from the context, so that it is counted and checkpointed.
    const weights = state.float64(stream.featureCount);
    const trace = state.float64(stream.featureCount);
    const predict = (features: Float64Array): number => features.reduce((sum, x, i) => sum + x * weights[i], 0);
    return {
      predict,
      learn({ features, reward, nextFeatures, discount, first }) {
        const error = reward + discount * predict(nextFeatures) - predict(features);
        for (let i = 0; i < weights.length; i++) {
          trace[i] = (first ? 0 : stream.discount * params.lambda * trace[i]) + features[i];
          weights[i] += params.stepSize * error * trace[i];
        }
      },
    };
  },
});
`,
  },

  stream: {
    commands: (id) => [`run --stream ${id} --method td-lambda --method lstd --seeds 5`, "leaderboard"],
    source: (id, title) => `import { count, decay, defineStream, z } from "perennial/plugin";

const STATES = [0, 1, 2, 3, 4];
const FEATURES = STATES.map((state) => Float64Array.from(STATES, (other) => (other === state ? 1 : 0)));

export default defineStream({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "Five states that each pay their number and lead to any state with equal probability.",
  track: "prediction",
  params: z.object({
    steps: count(2000).describe("Transitions in the run."),
    discount: decay(0.9).describe("The discount."),
  }),
  headline: "rms-error",
  create({ params: { steps, discount }, random, state }) {
    // What the stream remembers comes from the context, so that it is checkpointed.
    const at = state.record({ state: 0, first: true });
    // The mean reward is 2, whatever the state before.
    const future = (discount * 2) / (1 - discount);
    return {
      featureCount: STATES.length,
      featureKind: "one-hot",
      discount,
      length: { steps },
      next() {
        const { state: left, first } = at;
        at.state = random.integer(STATES.length);
        at.first = false;
        const [features, nextFeatures] = [FEATURES[left], FEATURES[at.state]];
        return { features, reward: left, nextFeatures, discount, ratio: 1, first, last: false };
      },
      // The exact values, which only metrics see.
      truth: () => ({ values: STATES.map((s) => ({ features: FEATURES[s], value: s + future, weight: 0.2 })) }),
    };
  },
});
`,
  },

  metric: {
    commands: (id) => [`run --stream drifting-mrp --method td-lambda --metric ${id} --seeds 5`, "leaderboard"],
    source: (id, title) => `import { defineMetric } from "perennial/plugin";

export default defineMetric({
  id: "${id}",
  version: 1,
  title: "${title}",
  description: "The largest error of any predicted value.",
  track: "prediction",
  better: "lower",
  unit: "number",
  // Measured only with --metric ${id}. Without this it joins every run, and so gives each a new id.
  optional: true,
  applies: ({ criterion }) => criterion === "discounted",
  // A probe gives one point of the curve at the end of each window. Their mean is the score.
  create: () => ({
    probe: ({ truth, predictions }) =>
      truth.values.reduce((most, { value }, i) => Math.max(most, Math.abs(predictions[i] - value)), 0),
  }),
});
`,
  },
};
