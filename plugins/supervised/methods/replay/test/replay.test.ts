import { describe, expect, test } from "vitest";
import { planOnce } from "../../../../../test/support/run.ts";
import { A, afterThreeTasks, B, bench, C, distance, dot, expectClose, gradient, plus, sgd } from "./bench.ts";

/** A method whose memory holds nothing but A, from a task that has ended, so that every draw is known. */
async function afterTaskA(spec) {
  const method = await bench(spec);
  for (let step = 0; step < 4; step++) method.learn(A);
  method.endTask();
  return { method, start: method.weights() };
}

const inTurn = (weights, stepSize, samples) => samples.reduce((now, sample) => sgd(now, stepSize, sample), weights);
const reptile = (start, end, rate) => plus(start, plus(end, start, -1), rate);

describe("er", () => {
  test("steps on the mean loss of the current and replayed samples", async () => {
    const { method, start } = await afterTaskA("er:stepSize=0.1,replay=3");
    method.learn(B, C);
    expectClose(method.weights(), sgd(start, 0.1, B, C, A, A, A));
  });

  test("by task, sums the tasks' mean losses", async () => {
    const { method, start } = await afterTaskA("er:stepSize=0.1,replay=3,byTask=true");
    method.learn(B, C);
    expectClose(method.weights(), plus(sgd(start, 0.1, B, C), gradient(start, A), -0.1));
  });
});

describe("mer", () => {
  const shared = "stepSize=0.1,replay=2,batches=2,withinBatchRate=0.3";

  test("algorithm 1 makes a Reptile update within each batch and one across them", async () => {
    const { method, start } = await afterTaskA(`mer:${shared},acrossBatchRate=0.6`);
    method.learn(B);
    const batch = (weights) => reptile(weights, inTurn(weights, 0.1, [B, A, A]), 0.3);
    expectClose(method.weights(), reptile(start, batch(batch(start)), 0.6));
  });

  test("algorithm 6 ends one big batch with the copies of the current sample", async () => {
    const { method, start } = await afterTaskA(`mer:${shared},algorithm=6`);
    method.learn(B);
    expectClose(method.weights(), reptile(start, inTurn(start, 0.1, [A, A, A, A, B, B]), 0.3));
  });

  test("algorithm 7 takes a larger step on the current sample, at every place in turn", async () => {
    const method = await bench(`mer:${shared},algorithm=7,currentWeight=5`);
    for (let step = 0; step < 2; step++) method.learn(B);
    const places = new Set();
    for (let step = 0; step < 12; step++) {
      const start = method.weights();
      method.learn(B);
      const candidates = [0, 1, 2].map((place) =>
        [0, 1, 2].reduce((weights, at) => sgd(weights, at === place ? 0.5 : 0.1, B), start),
      );
      places.add(candidates.findIndex((end) => distance(method.weights(), reptile(start, end, 0.3)) < 3e-7));
    }
    expect([...places].sort()).toEqual([0, 1, 2]);
  });
});

describe("gem and a-gem", () => {
  const withoutOpposition = (g, stored) => plus(g, stored, -dot(g, stored) / dot(stored, stored));

  test.each(["gem:", "gem:reservoir=true,", "a-gem:", "a-gem:reservoir=true,"])(
    "%s removes the part that opposes one past task",
    async (spec) => {
      const { method, start } = await afterTaskA(`${spec}stepSize=0.1,ridge=0`);
      method.learn(B);
      expect(dot(gradient(start, B), gradient(start, A))).toBeLessThan(0);
      expectClose(method.weights(), plus(start, withoutOpposition(gradient(start, B), gradient(start, A)), -0.1));
    },
  );

  test("the margin applies only to a step that is opposed", async () => {
    const { method, start } = await afterTaskA("gem:stepSize=0.1,margin=3");
    method.learn(A);
    const next = sgd(start, 0.1, A);
    method.learn(B);
    expectClose(method.weights(), plus(next, plus(gradient(next, B), gradient(next, A), 3), -0.1));
  });

  async function thirdTaskStep(id) {
    const method = await bench(`${id}:stepSize=0.1,ridge=0,memoryPerTask=2`);
    for (const task of [
      [C, C, A, A, A],
      [B, B],
    ]) {
      for (const sample of task) method.learn(sample);
      method.endTask();
    }
    const start = method.weights();
    method.learn(C);
    return { start, direction: plus(start, method.weights(), -1).map((change) => change / 0.1) };
  }

  test("gem respects the latest samples of each task separately", async () => {
    const { start, direction } = await thirdTaskStep("gem");
    for (const sample of [A, B]) expect(dot(direction, gradient(start, sample))).toBeCloseTo(0, 5);
    expect(dot(direction, gradient(start, C))).toBeGreaterThan(0.1);
  });

  test("a-gem respects their mean", async () => {
    const { start, direction } = await thirdTaskStep("a-gem");
    expect(distance(direction, withoutOpposition(gradient(start, C), gradient(start, A, B)))).toBeLessThan(1e-5);
  });

  test("a memory too small for the tasks is refused with the fix", async () => {
    await expect(planOnce({ stream: "many-permutations", method: "gem:memory=50" })).rejects.toThrow(/memory=100/);
  });
});

describe("against SGD", () => {
  test.each([
    "er:replay=0",
    "er:memory=0",
    "er:replay=0,byTask=true",
    "mer:replay=0,batches=1,withinBatchRate=1",
    "mer:replay=0,batches=1,withinBatchRate=1,algorithm=6",
    "mer:replay=0,currentWeight=1,withinBatchRate=1,algorithm=7",
    "gem:ridge=1e12",
    "a-gem:ridge=1e12",
  ])("%s reduces to it", async (spec) => {
    expectClose(await afterThreeTasks(`${spec},stepSize=0.1`), await afterThreeTasks("sgd:stepSize=0.1"));
  });

  test.each(["er", "mer", "gem", "a-gem"])("%s differs from it", async (id) => {
    const base = await afterThreeTasks("sgd:stepSize=0.1");
    expect(distance(await afterThreeTasks(`${id}:stepSize=0.1`), base)).toBeGreaterThan(0.01);
  });
});

test.each([
  ["rotated-mnist", "er", { stepSize: 0.1, replay: 5 }],
  ["permuted-mnist", "er:byTask=true,memory=200", { stepSize: 0.01, replay: 10 }],
  ["permuted-mnist", "mer", { stepSize: 0.03, replay: 25, batches: 10, withinBatchRate: 0.03 }],
  ["rotated-mnist", "mer:algorithm=7,memory=5120", { replay: 100, currentWeight: 5 }],
  ["many-permutations", "gem", { stepSize: 0.003, margin: 0.1 }],
])("on %s, %s takes the paper's values", async (stream, method, params) => {
  expect((await planOnce({ stream, method })).spec.method.params).toMatchObject(params);
});
