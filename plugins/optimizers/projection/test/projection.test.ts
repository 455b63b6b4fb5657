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
} from "../../../supervised/methods/replay/test/bench.ts";

const HIDDEN = "mlp:hidden=[6],activation=tanh";

/** A first task whose inputs lie along the first two axes, with singular values 2 and 1. */
async function afterTwoAxes(spec, options = undefined) {
  const method = await bench(spec, options);
  method.learn({ x: [2, 0, 0, 0], y: 0 }, { x: [0, 1, 0, 0], y: 1 });
  method.endTask();
  return { method, start: method.weights() };
}

const byInput = (weights, factors) => weights.map((value, at) => value * factors[Math.floor(at / 3)]);

describe("the projected step", () => {
  test.each([
    ["gpm:variant=paper", [0, 0, 1, 1]],
    ["gpm:variant=released", [0, 1, 1, 1]],
    ["gpm:variant=paper,threshold=0.7", [0, 1, 1, 1]],
    // The second axis has importance (3 + 1) * 1 / (3 * 1 + 2).
    ["sgp:variant=paper,scale=3", [0, 0.2, 1, 1]],
    ["sgp:variant=paper,scale=0", [0, 0.5, 1, 1]],
  ])("%s scales the gradient's rows by %j", async (spec, factors) => {
    const { method, start } = await afterTwoAxes(`${spec},stepSize=0.1`);
    method.learn(B, C);
    expectClose(method.weights(), plus(start, byInput(gradient(start, B, C), factors), -0.1));
  });

  test("Adam-GP projects Adam's direction, which at a task's first step is the gradient's sign", async () => {
    const { method, start } = await afterTwoAxes("sgp:variant=paper,scale=3,optimizer=adam,stepSize=0.1");
    method.learn(B);
    expectClose(method.weights(), plus(start, byInput(gradient(start, B).map(Math.sign), [0, 0.2, 1, 1]), -0.1));
  });

  test("the threshold goes by layer, and grows with each task", async () => {
    const byLayer = await afterTwoAxes("gpm:variant=paper,threshold=[0.9,0]", { model: HIDDEN });
    expect(byLayer.method.hooks.diagnostics()).toEqual({ bases: 2 });
    const { method } = await afterTwoAxes("gpm:variant=paper,threshold=0.7,thresholdGrowth=0.2");
    method.learn({ x: [2, 0, 0, 0], y: 0 }, { x: [0, 1, 0, 0], y: 1 });
    expect(method.hooks.diagnostics()).toEqual({ bases: 1 });
    method.endTask();
    expect(method.hooks.diagnostics()).toEqual({ bases: 2 });
  });

  test("the sample of inputs covers the whole task, and every row of a batch", async () => {
    const method = await bench("gpm:variant=paper,threshold=1,samples=40");
    const axis = (index) => ({ x: [0, 1, 2, 3].map((at) => Number(at === index)), y: 0 });
    for (let step = 0; step < 200; step++) method.learn(...(step < 100 ? [axis(0), axis(1)] : [axis(2), axis(3)]));
    method.endTask();
    expect(method.hooks.diagnostics()).toEqual({ bases: 4 });
  });
});

describe("in a network with biases", () => {
  test.each([
    ["sgd", HIDDEN],
    ["adam", HIDDEN],
    ["sgd", "convolutional"],
  ])("gpm with %s on %s leaves a past task's outputs as they were", async (optimizer, model) => {
    const method = await bench(`gpm:threshold=1,variant=paper,stepSize=0.1,optimizer=${optimizer}`, { model });
    const outputs = (sample) => Array.from(method.model.predict(batchOf(sample)).subarray(0, 3));
    method.learn(A);
    method.endTask();
    const [past, present] = [outputs(A), outputs(C)];
    for (let step = 0; step < 10; step++) method.learn(C);
    expect(distance(outputs(A), past)).toBeLessThan(1e-5);
    expect(distance(outputs(C), present)).toBeGreaterThan(0.1);
  });

  test("a convolution's bases come from no more than `patches` patches", async () => {
    const bases = async (patches) => {
      const method = await bench(`gpm:threshold=[1,0],variant=paper,patches=${patches}`, { model: "convolutional" });
      method.learn(A);
      method.endTask();
      return method.hooks.diagnostics().bases;
    };
    expect([await bases(2), await bases(100)]).toEqual([2, 4]);
  });

  test("separate heads and their biases learn freely", async () => {
    const method = await bench("gpm:threshold=1,variant=paper,stepSize=0.1", { model: HIDDEN, heads: [2, 2] });
    method.learn(A);
    method.endTask();
    const before = [0, 1, 2, 3].map((tensor) => method.weights(tensor));
    method.learn({ ...A, head: 1 });
    const moved = before.map((weights, tensor) => distance(method.weights(tensor), weights) > 1e-6);
    expect(moved).toEqual([false, false, true, true]);
  });
});

test("sgp lies between SGD, at threshold 0, and gpm, at a large scale", async () => {
  const after = (spec) => afterThreeTasks(`${spec}stepSize=0.1`);
  const [plain, scaled, full] = [
    await after("sgd:"),
    await after("sgp:variant=paper,scale=0,threshold=1,"),
    await after("gpm:variant=paper,threshold=1,"),
  ];
  expectClose(await after("sgp:threshold=0,"), plain);
  expectClose(await after("sgp:variant=paper,scale=1e9,threshold=1,"), full);
  expect(distance(scaled, plain)).toBeGreaterThan(0.01);
  expect(distance(scaled, full)).toBeGreaterThan(0.001);
});
