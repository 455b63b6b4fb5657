import { describe, expect, test } from "vitest";
import {
  A,
  afterThreeTasks,
  B,
  batchOf,
  bench,
  C,
  distance,
  expectClose,
  gradient,
  plus,
  sgd,
} from "../../replay/test/bench.ts";

const HIDDEN = { model: "mlp:hidden=[6],activation=tanh" };

describe("ewc", () => {
  test("equals SGD on the loss plus a separate penalty for each past task", async () => {
    const method = await bench("ewc:stepSize=0.1,strength=5,samples=2");
    let weights = method.weights();
    const penalties = [];
    for (const task of [
      [A, B, C, C],
      [C, A, B],
      [B, B, A],
    ]) {
      for (const sample of task) {
        method.learn(sample);
        const pulls = penalties.map(({ fisher, anchor }) => weights.map((w, at) => 10 * fisher[at] * (w - anchor[at])));
        weights = pulls.reduce((sum, pull) => plus(sum, pull, -0.1), sgd(weights, 0.1, sample));
      }
      method.endTask();
      penalties.push({ fisher: gradient(weights, task[0], task[1]).map((g) => g * g), anchor: weights });
    }
    expectClose(method.weights(), weights);
  });

  test("is SGD at strength 0 only", async () => {
    const base = await afterThreeTasks("sgd:stepSize=0.1");
    expectClose(await afterThreeTasks("ewc:stepSize=0.1,strength=0"), base);
    expect(distance(await afterThreeTasks("ewc:stepSize=0.1,strength=5"), base)).toBeGreaterThan(0.01);
  });
});

describe("task-input", () => {
  test("is SGD on the first task", async () => {
    const method = await bench("task-input:stepSize=0.1");
    const start = method.weights();
    method.learn(A, B);
    expectClose(method.weights(), sgd(start, 0.1, A, B));
  });

  test("brings back each task's input layer, and predicting leaves no trace", async () => {
    const method = await bench("task-input:stepSize=0.1");
    method.learn(A);
    method.endTask();
    const [first, untrained] = [method.predict(A, 0), method.predict(A, 1)];
    expect(distance(first, untrained)).toBeGreaterThan(0.01);
    expect(method.predict(A, 1)).toEqual(untrained);
    method.learn(B);
    const weights = method.weights();
    expect(method.predict(A, 0)).toEqual(first);
    expect(method.weights()).toEqual(weights);
  });

  test("shares the other layers", async () => {
    const method = await bench("task-input:stepSize=0.1", HIDDEN);
    method.learn(A);
    method.endTask();
    const first = method.predict(A, 0);
    method.learn(B);
    expect(distance(method.predict(A, 0), first)).toBeGreaterThan(0.01);
  });
});

describe("independent", () => {
  test("is SGD on the first task, whose network later tasks leave alone", async () => {
    const method = await bench("independent:stepSize=0.1");
    const start = method.weights();
    method.learn(A);
    method.endTask();
    const untrained = method.predict(B, 1);
    method.learn(B);
    expectClose(method.weights(), sgd(start, 0.1, A));
    expect(method.predict(B, 1)[B.y]).toBeGreaterThan(untrained[B.y]);
  });

  test("with inherit, goes on from the previous network as SGD would", async () => {
    const [method, base] = [await bench("independent:stepSize=0.1,inherit=true"), await bench("sgd:stepSize=0.1")];
    for (const learner of [method, base]) {
      learner.learn(A);
      learner.endTask();
      learner.learn(B);
      learner.learn(C);
    }
    expectClose(method.predict(A, 1), Array.from(base.model.predict(batchOf(A)).subarray(0, 3)));
  });

  test("narrow divides six hidden units among three tasks", async () => {
    const [full, narrow] = [await bench("independent", HIDDEN), await bench("independent:narrow=true", HIDDEN)];
    const bytes = (hidden) => 4 * (5 * hidden + 3 * (hidden + 1));
    // At full size the run's own model serves the first task.
    expect(full.stateBytes() - narrow.stateBytes()).toBe(2 * bytes(6) - 3 * bytes(2));
  });

  test("narrow reaches convolutions, also inside a residual block", async () => {
    const options = { model: "convolutional" };
    const [full, narrow] = [await bench("independent", options), await bench("independent:narrow=true", options)];
    narrow.learn(A);
    // Narrowing adds a network, so it takes fewer bytes only if the networks shrink.
    expect(narrow.stateBytes()).toBeLessThan(full.stateBytes());
  });
});
