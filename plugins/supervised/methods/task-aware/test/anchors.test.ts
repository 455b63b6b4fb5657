import { describe, expect, test } from "vitest";
import { A, afterThreeTasks, B, bench, C, distance, expectClose, gradient, plus } from "../../replay/test/bench.ts";

/** Its gradient has entries beyond ±1. */
const LARGE = { x: [3, -2, 0, 1], y: 1 };
const TASKS = [
  [[A, B], [LARGE], [C, C]],
  [[C], [A, LARGE]],
  [[B], [B]],
  [[A], [C], [A]],
];

describe("si", () => {
  test.each(["buzzega", "paper"])("variant %s follows its equations", async (variant) => {
    const method = await bench(`si:stepSize=0.1,strength=2,damping=0.05,variant=${variant}`);
    let weights = method.weights();
    let importance = weights.map(() => 0);
    for (const task of TASKS) {
      const anchor = weights;
      let credit = weights.map(() => 0);
      for (const batch of task) {
        method.learn(...batch);
        const data = gradient(weights, ...batch);
        let total = data.map((g, at) => g + 4 * importance[at] * (weights[at] - anchor[at]));
        if (variant === "buzzega") total = total.map((g) => Math.max(-1, Math.min(1, g)));
        const next = plus(weights, total, -0.1);
        credit = credit.map((sum, at) => sum - (variant === "paper" ? data : total)[at] * (next[at] - weights[at]));
        weights = next;
      }
      method.endTask();
      importance = importance.map((sum, at) => sum + credit[at] / ((weights[at] - anchor[at]) ** 2 + 0.05));
    }
    expectClose(method.weights(), weights);
  });
});

describe("online-ewc", () => {
  /** The label's gradient at the first input is x (p - 1), which gives p. */
  function information(weights, sample) {
    const slopes = gradient(weights, sample);
    return slopes.map((g) => (1 + slopes[sample.y] / sample.x[0]) * g * g);
  }

  test("follows its equations when the reservoir holds a whole task", async () => {
    const method = await bench("online-ewc:stepSize=0.1,strength=5,decay=0.5,samples=5");
    let weights = method.weights();
    let fisher = weights.map(() => 0);
    for (const task of TASKS) {
      const anchor = weights;
      for (const batch of task) {
        method.learn(...batch);
        const pull = weights.map((w, at) => 10 * fisher[at] * (w - anchor[at]));
        weights = plus(weights, plus(gradient(weights, ...batch), pull), -0.1);
      }
      method.endTask();
      const samples = task.flat();
      fisher = fisher.map((value) => 0.5 * value);
      for (const sample of samples) fisher = plus(fisher, information(weights, sample), 1 / samples.length);
    }
    expectClose(method.weights(), weights);
  });

  test("a smaller reservoir stands for the whole of the latest task", async () => {
    const method = await bench("online-ewc:stepSize=0.1,strength=20,decay=0,samples=400");
    // Each sample has an input of its own, so F at that input tells its share of the reservoir.
    const [old, early, late] = [0, 1, 2].map((input) => ({ x: [0, 1, 2, 3].map((at) => Number(at === input)), y: 0 }));
    for (const task of [[old], [early, late]]) {
      for (const sample of task) method.learn(...Array(2000).fill(sample));
      method.endTask();
    }
    const [anchor, all] = [method.weights(), { x: [1, 1, 1, 1], y: 1 }];
    method.learn(all);
    const moved = method.weights();
    method.learn(all);
    const pull = plus(plus(moved, gradient(moved, all), -0.1), method.weights(), -1);
    const shares = [old, early, late].map((sample, input) => {
      const [at, slope] = [3 * input, gradient(anchor, sample)[3 * input]];
      return pull[at] / (0.1 * 40 * (moved[at] - anchor[at])) / ((1 + slope) * slope * slope);
    });
    expect(shares[0]).toBeCloseTo(0, 3);
    expect(shares[1] + shares[2]).toBeCloseTo(1, 3);
    // Four standard errors.
    expect(Math.abs(shares[1] - 0.5)).toBeLessThan(0.1);
  });
});

test.each(["si", "online-ewc"])("%s is SGD at strength 0 only", async (id) => {
  const base = await afterThreeTasks("sgd:stepSize=0.1");
  expectClose(await afterThreeTasks(`${id}:stepSize=0.1,strength=0`), base);
  expect(distance(await afterThreeTasks(`${id}:stepSize=0.1,strength=5`), base)).toBeGreaterThan(0.01);
});
