import { defineMetric } from "@perennial/core";
import { describe, expect, test } from "vitest";
import { finish, planOnce, testWorkspace } from "../../../../test/support/run.ts";
import { searchMetrics } from "../../src/contest/entries.ts";
import { startRun } from "../../src/run/start.ts";
import { planningProblem } from "../../src/verify/planning.ts";
import { favouring, namesOf, numbered, predicting, rowsOf, run, scripted } from "./support.ts";

const curve = ({ windows }, id) => windows.flatMap(({ step, values }) => (id in values ? [[step, values[id]]] : []));
const close = (pairs) => pairs.map(([step, value]) => [step, expect.closeTo(value, 6)]);
const metric = (hooks, options = {}) =>
  defineMetric({
    id: "own",
    version: 1,
    title: "Own",
    better: "higher",
    unit: "number",
    create: () => hooks,
    ...options,
  });
const setupOf = async (plugins, options) => {
  const { spec } = await planOnce({ stream: "numbered", method: "scripted", plugins, ...options });
  return { spec, lookup: testWorkspace(plugins).registry.lookup, datasets: {}, backend: "wasm" };
};

/** After `step` steps it is right on the first `right[step][task]` test samples of the task that it is told. */
const following = (right) =>
  scripted(
    ({ state, task }) => {
      const at = state.record({ step: 0 });
      return {
        learn: () => void at.step++,
        predict: predicting(({ index }) => favouring((task() + index + Number(index >= right[at.step]?.[task()])) % 3)),
      };
    },
    { privileges: ["task-identity"] },
  );

test("the metrics have the values worked out by hand", async () => {
  // Tasks end at steps 4, 8 and 12. What a task scores while it is being learned is no minimum.
  const right = { 2: [0], 4: [4], 6: [1, 0], 8: [3, 4], 10: [2, 2, 1], 12: [4, 3, 2] };
  const result = await run([numbered({ tasks: 3 }, { train: 4, test: 4 }), following(right)], { evalEvery: 2 });
  const from = (first, values) => close(values.map((value, at) => [first + 2 * at, value]));
  expect(curve(result, "anytime-accuracy")).toEqual(from(2, [0, 1, 1 / 8, 7 / 8, 5 / 12, 9 / 12]));
  expect(curve(result, "old-task-accuracy")).toEqual(from(6, [1 / 4, 3 / 4, 4 / 8, 7 / 8]));
  expect(curve(result, "min-accuracy")).toEqual(from(6, [1 / 4, 1 / 4, 3 / 8, 3 / 8]));
  expect(curve(result, "worst-case-accuracy")).toEqual(from(2, [0, 1, 1 / 8, 5 / 8, 4 / 12, 5 / 12]));
  expect(result.outcome.metrics).toMatchObject({
    "anytime-accuracy": expect.closeTo(19 / 36, 9),
    "min-accuracy": 3 / 8,
    "worst-case-accuracy": expect.closeTo(5 / 12, 9),
    "calibration-error": expect.closeTo(9 / 12 - 1 / 2, 6),
  });
});

test("calibration is judged bin by bin, within the head", async () => {
  const shape = { input: [1, 1, 3], outputs: 6, heads: [3, 3], loss: "cross-entropy" };
  // Right at a confidence of 0.5, and wrong at 0.9. The other head is far more sure.
  const outputs = ({ task, index }) => {
    const own = index === 0 ? favouring(task) : [0, 1, 2].map((label) => (label === task ? Math.log(18) : 0));
    return task === 0 ? [...own, 50, 0, 0] : [50, 0, 0, ...own];
  };
  const plugins = [
    numbered({ shape }, { train: 2, test: 2 }),
    scripted(() => ({ learn() {}, predict: predicting(outputs) })),
  ];
  const error = async (metrics) => (await run(plugins, { evalEvery: 9, metrics })).outcome.metrics["calibration-error"];
  expect(await error([])).toBeCloseTo((0.5 + 0.9) / 2, 6);
  expect(await error(["calibration-error:bins=1"])).toBeCloseTo(0.7 - 0.5, 6);
});

test("a stream of one task is tested on the classes met so far, and a user's metric reads the samples", async () => {
  const seen = [];
  const own = metric({ evaluate: ({ tasks }) => seen.push(tasks[0].labels.join("")) }, { needs: ["evaluations"] });
  const always = scripted(() => ({ learn() {}, predict: predicting(() => favouring(0)) }));
  const result = await run([numbered({ tasks: 1 }, { train: 3, test: 6 }), always, own], { evalEvery: 1 });
  expect(seen).toEqual(["00", "0101", "012012"]);
  expect(curve(result, "anytime-accuracy").map(([, value]) => value)).toEqual([1, 1 / 2, 1 / 3]);
  expect(result.outcome.metrics.own).toBe(2);
});

test.each([
  ["upgd", {}],
  ["er:memory=5,replay=2", { batchSize: 2, epochs: 2 }],
  ["independent", {}],
])("evaluations and probes change nothing that %s learns", async (method, facts) => {
  const stream = numbered({ tasks: 3, ...facts }, { train: 8, test: 7 });
  const options = { method, heldOut: "all", metrics: ["weight-norm:every=1"] };
  const plain = await run([stream], options);
  const asking = metric({ probe: ({ predict, samples }) => void predict(samples("past", 70)) });
  const evaluated = await run([stream, asking], { ...options, evalEvery: 5 });
  expect(evaluated.matrix).toEqual(plain.matrix);
  expect(evaluated.outcome.metrics).toMatchObject(plain.outcome.metrics);
  expect({ ...evaluated.outcome.cost, seconds: 0 }).toEqual({ ...plain.outcome.cost, seconds: 0 });
  for (const id of ["online-loss", "weight-norm"]) expect(curve(evaluated, id)).toEqual(curve(plain, id));

  const average = curve(evaluated, "anytime-accuracy");
  expect(average.map(([step]) => step)).toEqual([5, 10, 15, 20, 24]);
  expect(average[4][1]).toBeCloseTo(plain.outcome.metrics["retained-accuracy"], 12);
  for (const [at, [, worst]] of curve(evaluated, "worst-case-accuracy").entries())
    expect(worst).toBeLessThanOrEqual(average[at][1] + 1e-12);
});

describe("planning", () => {
  const plan = (options, stream = numbered()) =>
    planOnce({ stream: "numbered", method: "sgd", plugins: [stream], ...options });

  test("the period is in the spec only when set, and verify plans it again", async () => {
    expect(Object.keys((await plan({})).spec.scoring)).not.toContain("evalEvery");
    const { spec } = await plan({ evalEvery: 2, testSamples: 2 });
    expect(spec.scoring).toEqual({ window: null, heldOut: "none", testSamples: 2, evalEvery: 2 });
    expect(await planningProblem(spec, testWorkspace([numbered()]))).toBeUndefined();
  });

  test("a search that ranks by something else does not evaluate", async () => {
    const setup = await setupOf([numbered()], { method: "sgd", evalEvery: 1 });
    const metrics = searchMetrics(setup.spec, testWorkspace([numbered()]).registry);
    const { windows } = finish(startRun({ ...setup, spec: { ...setup.spec, metrics } }));
    expect(windows.map(({ step }) => step)).toEqual([4, 8]);
  });

  test.each([
    [{ metrics: ["min-accuracy"] }, numbered(), "Add --eval-every STEPS"],
    [{ metrics: ["min-accuracy"], evalEvery: 1 }, numbered({ tasks: 1 }), "means nothing"],
    [{ evalEvery: 1 }, numbered({}, { train: 2 }), "it has no test samples"],
    [{ evalEvery: 1, stream: "flipping-sign" }, numbered(), "it is a regression"],
    [{ evalEvery: 1, stream: "random-walk", method: "atd" }, numbered(), "prediction track"],
  ])("%j is refused", (options, stream, message) => expect(plan(options, stream)).rejects.toThrow(message));
});

test("a stream can have every epoch scored", async () => {
  const observed = async (facts) => {
    const [labels, learned] = [[], []];
    const method = scripted(() => ({ learn: (batch) => learned.push(batch.labels[0]) }));
    await run([numbered({ epochs: 3, ...facts }), method, metric({ observe: ({ label }) => labels.push(label) })]);
    return { labels, learned };
  };
  const [first, every] = [await observed({}), await observed({ scoreEveryEpoch: true })];
  expect(first.labels).toHaveLength(8);
  expect(every.learned).toHaveLength(24);
  expect(every).toEqual({ labels: first.learned, learned: first.learned });
});

test("a probe's predict is the method's, which is told each sample's task and no label", async () => {
  const ended = [];
  const method = scripted(
    ({ task }) => ({
      learn() {},
      endTask: () => ended.push(task()),
      predict: (batch) => predicting(({ index }) => [task(), index, Number("labels" in batch)])(batch),
    }),
    { privileges: ["task-identity", "task-boundaries"] },
  );
  const asked = [];
  const probe = ({ samples, predict }) => {
    for (const batch of [samples("past", 150), samples("next", 2) ?? samples("task", 2)]) {
      expect([...predict(batch)]).toEqual(rowsOf(batch).flatMap(({ task, index }) => [task, index, 0]));
      asked.push(namesOf(batch).length);
    }
  };
  await run([numbered(), method, metric({ probe })]);
  expect([asked, ended]).toEqual([
    [150, 2, 150, 2],
    [0, 1],
  ]);
});

test.each([
  ["independent", "model", 1],
  ["independent", "predict", 0],
  ["sgd", "model", 0],
])("with %s, a metric that reads probe.%s gets %d notices", async (method, part, count) => {
  const own = metric({ probe: (probe) => void probe[part] });
  const setup = await setupOf([numbered(), own], { method, metrics: ["weight-norm:every=1"] });
  const notices = [];
  finish(startRun({ ...setup, onNotice: (text) => notices.push(text) }));
  expect(notices).toEqual(Array(count).fill(expect.stringMatching(/^own reads probe.model.*probe.predict/)));
});
