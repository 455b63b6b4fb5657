import { defineStream, z } from "perennial/plugin";
import { describe, expect, test } from "vitest";
import { finish, planOnce, runOnce, startOnce } from "../../../../../test/support/run.ts";
import { A, B, bench, C, distance, expectClose, sgd } from "../../replay/test/bench.ts";

const HEADS = [2, 3, 5];

/** Every task's classes lie on axes of their own. With `constant`, all samples have the first class. */
const axes = defineStream({
  id: "axes",
  version: 1,
  title: "A class on each axis",
  headline: "retained-accuracy",
  heldOut: true,
  params: z.object({
    heads: z.boolean().default(false),
    constant: z.boolean().default(false),
    count: z.int().default(100),
    epochs: z.int().default(1),
  }),
  create: ({ params, random }) => ({
    shape: { input: [1, 1, 10], outputs: 10, heads: params.heads ? HEADS : undefined, loss: "cross-entropy" },
    tasks: 3,
    epochs: params.epochs,
    task(task) {
      const first = [0, 2, 5][task];
      const samples = (part) => ({
        count: params.count,
        read(index, input) {
          const source = random.fork(part, task, index);
          const label = params.constant ? 0 : source.integer(HEADS[task]);
          for (let at = 0; at < 10; at++) input[at] = 1 + 0.1 * source.normal() + Number(at === first + label);
          return params.heads ? label : first + label;
        },
      });
      return { train: samples("train"), test: samples("test"), head: params.heads ? task : 0 };
    },
  }),
});

const on = (stream, method) => ({
  stream,
  method,
  model: "mlp:hidden=[16],activation=tanh",
  metrics: ["held-out-forgetting"],
  plugins: [axes],
});

describe("chance", () => {
  test("is right once in as many times as its head has classes, though all labels are the same", async () => {
    const count = 2000;
    const { windows, outcome } = await runOnce(on(`axes:heads=true,constant=true,count=${count}`, "chance"));
    expect(windows).toHaveLength(HEADS.length);
    for (const [task, { values }] of windows.entries()) {
      const share = 1 / HEADS[task];
      expect(Math.abs(values["online-accuracy"] - share)).toBeLessThan(4 * Math.sqrt((share * (1 - share)) / count));
      expect(values["online-loss"]).toBeCloseTo(Math.log(HEADS[task]), 6);
    }
    expect(outcome.metrics["held-out-forgetting"]).toBe(0);
    expect(outcome.cost.gradientEvaluations).toBe(0);
  });

  test("has the mean squared target as its loss in a regression", async () => {
    const line = defineStream({
      id: "line",
      version: 1,
      title: "The targets 0 to 3",
      headline: "online-loss",
      create: () => ({
        shape: { input: [1, 1, 1], outputs: 1, loss: "squared-error" },
        tasks: 1,
        task: () => ({ train: { count: 4, read: (index, input) => input.fill(index)[0] } }),
      }),
    });
    const { outcome } = await runOnce({ stream: "line", method: "chance", plugins: [line] });
    expect(outcome.metrics["online-loss"]).toBe((0 + 1 + 4 + 9) / 4);
  });
});

describe("joint", () => {
  test("with one batch for all samples, ends in gradient descent on all tasks at a falling step size", async () => {
    const method = await bench("joint:stepSize=0.1,epochs=4,batchSize=3");
    const start = method.weights();
    method.endTask();
    method.endTask();
    let weights = start;
    for (const sample of [A, B, C]) {
      method.learn(sample);
      weights = sgd(weights, 0.1, sample);
    }
    method.endTask();
    for (const share of [1, 0.75, 0.5, 0.25]) weights = sgd(weights, 0.3 * share, A, B, C);
    expectClose(method.weights(), weights);
    expect(distance(weights, start)).toBeGreaterThan(0.01);
  });

  test.each([false, true])("retains every task, with heads=%s", async (heads) => {
    const { outcome } = await runOnce(on(`axes:heads=${heads}`, "joint:stepSize=0.03,epochs=20,batchSize=4"));
    expect(outcome.metrics["retained-accuracy"]).toBeGreaterThan(0.99);
    expect(Math.abs(outcome.metrics["held-out-forgetting"])).toBeLessThan(0.01);
    // One for each sample as it comes, 20 for each of the first two tasks' samples, and 20 passes over all.
    expect(outcome.cost.gradientEvaluations).toBe(300 + 20 * 200 + 20 * 300);
  });

  test("is tested on a stream that SGD forgets", async () => {
    const { outcome } = await runOnce(on("axes", "sgd:stepSize=0.1"));
    expect(outcome.metrics["held-out-forgetting"]).toBeGreaterThan(0.5);
  });

  test("resumes with the same bits", async () => {
    const options = on("axes:heads=true", "joint");
    const [first, second] = [await startOnce(options), await startOnce(options)];
    first.advance(150);
    second.restore(first.save());
    expect(finish(second).outcome.digest).toBe(finish(first).outcome.digest);
  });

  test("refuses a stream that repeats its samples", async () => {
    await expect(planOnce(on("axes:epochs=2", "joint"))).rejects.toThrow(/epochs=1/);
  });
});
