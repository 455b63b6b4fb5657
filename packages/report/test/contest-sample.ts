import { fakeRun } from "../../store/test/runs.ts";

const STORED = ["stored-samples"];

/** Name, score, privileges, and what the contest says of it; null if it was not entered. */
const FIELD = [
  ["sgd", 0.6, [], { role: "plain" }],
  ["upgd", 0.7, [], { atEdge: ["stepSize"] }],
  ["mine", 0.8, [], null],
  ["si", 0.65, ["task-boundaries"], {}],
  ["er:memory=500", 0.85, STORED, {}],
  ["gem", 0.75, [...STORED, "task-boundaries"], {}],
  ["er:memory=5000", 0.9, STORED, { over: "500 stored samples" }],
  ["chance", 0.1, [], { role: "floor" }],
  ["joint", 0.95, STORED, { role: "ceiling", over: "500 stored samples" }],
];

const METRICS = [
  ["online-accuracy", "Online accuracy", "higher"],
  ["online-loss", "Online loss", "lower"],
  ["plasticity", "Plasticity", "higher"],
  ["forgetting", "Online forgetting", "lower"],
  ["retained-accuracy", "Retained accuracy", "higher"],
  ["backward-transfer", "Backward transfer", "higher"],
  ["held-out-forgetting", "Forgetting", "lower"],
].map(([id, title, better]) => ({ id, title, better, unit: "fraction" }));

/** Each stream has a step size of its own, so no label is the same on both. */
export const field = ["digits", "letters"].flatMap((stream, s) =>
  FIELD.flatMap(([name, level, privileges], m) =>
    [0, 1, 2].map((seed) => {
      const score = level + (seed * (m + 1)) / 1000;
      const info = { privileges, metrics: METRICS, headline: "retained-accuracy" };
      const run = fakeRun({ method: name.split(":")[0], stream, seed, params: { stepSize: (s + 1) / 10, m }, info });
      const metrics = Object.fromEntries(METRICS.map(({ id }) => [id, score]));
      return { ...run, outcome: { ...run.outcome, metrics } };
    }),
  ),
);

export const contest = {
  suite: "my suite.yaml",
  rules: () => "Every row tried 12 settings.",
  entrant({ spec }) {
    const { m, stepSize } = spec.method.params;
    const [name, , , more] = FIELD[m] ?? [];
    return more ? { name, chosen: { stepSize }, tried: 12, atEdge: [], ...more } : undefined;
  },
};
