// PyTorch plugins, in this thread.
import { join } from "node:path";
import { defineStream, z } from "perennial/plugin";
import { beforeAll, expect, test } from "vitest";
import { throughCheckpoint } from "../../packages/harness/src/execute/checkpoint.ts";
import { pythonMethods } from "../../packages/harness/src/python/method.ts";
import { pythonSourceHash } from "../../packages/harness/src/python/source.ts";
import * as models from "../../plugins/supervised/models/index.ts";
import { finish, planOnce, runOnce, startOnce } from "../support/run.ts";

process.env.PERENNIAL_PYTHON ??= "/usr/bin/python3";
const FILE = join(import.meta.dirname, "../support/methods.py");

/** 50 steps in two tasks. No two sizes of an image are equal, so no two axes can be swapped unnoticed. */
const images = defineStream({
  id: "images",
  version: 1,
  title: "Images",
  headline: "online-loss",
  params: z.object({ kind: z.string().default("plain"), batchSize: z.int().default(4) }),
  create({ params: { kind, batchSize }, random }) {
    const samples = (count, ...labels) => ({
      count,
      read(index, input) {
        const own = random.fork(...labels, index);
        const label = own.integer(3);
        for (let at = 0; at < 19 * 21 * 3; at++) input[at] = 2 * own.uniform() - (at % 3 === label ? 0.8 : 1);
        return kind === "regression" ? label / 2 : label;
      },
    });
    const output = { heads: { outputs: 7, heads: [3, 4] }, regression: { outputs: 1, loss: "squared-error" } }[kind];
    return {
      shape: { input: [19, 21, 3], outputs: 3, loss: "cross-entropy", ...output },
      tasks: 2,
      batchSize,
      ...(kind === "stopping"
        ? { epochs: 5, earlyStopping: { patience: 1, stepSizeFactor: 0.3, leastStepSize: 0.001 } }
        : {}),
      task: (task) => ({
        train: samples(25 * batchSize, task),
        test: samples(70, task, "test"),
        // Labels that learning can only make worse.
        validation: { count: 8, read: (index, input) => (samples(8, task).read(index, input) + 1) % 3 },
        head: kind === "heads" ? task : 0,
      }),
    };
  },
});

let plugins = [];
beforeAll(() => {
  plugins = [images, ...pythonMethods(FILE, pythonSourceHash(FILE))];
}, 120_000);

const setting = (method, rest) => ({ stream: "images", model: "mlp:hidden=[8]", method, plugins, ...rest });

async function trained(options) {
  const run = await startOnce(options);
  const tensors = () => Object.values(run.trained().networks[0].tensors);
  const numbers = () => tensors().flatMap(({ values }) => Array.from(values, Number));
  const initial = numbers();
  run.advance(10_000);
  return { initial, weights: numbers(), ...finish(run) };
}

const distance = (a, b) => Math.sqrt(a.reduce((total, value, at) => total + (value - b[at]) ** 2, 0));

/** The gap between the final weights, as a share of the way that they have come. */
async function expectToFollow(native, bridged, rest, tolerance = 1e-4) {
  const [ours, theirs] = [await trained(setting(native, rest)), await trained(setting(bridged, rest))];
  expect(distance(theirs.initial, ours.initial)).toBe(0);
  const gap = distance(theirs.weights, ours.weights) / distance(ours.initial, ours.weights);
  expect.soft(gap).toBeLessThan(tolerance);
  expect(Object.keys(theirs.outcome.metrics)).toEqual(Object.keys(ours.outcome.metrics));
  for (const [id, value] of Object.entries(ours.outcome.metrics))
    expect.soft(Math.abs(theirs.outcome.metrics[id] - value), id).toBeLessThan(tolerance * Math.max(1, value));
  expect(theirs.outcome.cost.gradientEvaluations).toBe(ours.outcome.cost.gradientEvaluations);
  expect(theirs.outcome).not.toHaveProperty("unmeasured");
  expect(theirs.outcome).not.toHaveProperty("module");
  return theirs;
}

const SMALL = ["mlp:hidden=[18,7]", "small-cnn", "conv4:channels=6"];
const LARGE = ["lenet", "resnet18-reduced:channels=4"];
const RULES = ["sgd:stepSize=0.001", "adamw:stepSize=0.0001,epsilon=0.001"];

test("only the model with dropout is left out", () => {
  const ids = Object.values(models).map(({ id }) => id);
  expect(ids.filter((id) => ![...SMALL, ...LARGE].some((model) => model.split(":")[0] === id))).toEqual(["alexnet"]);
});

test.each(SMALL)("SGD and AdamW follow ours for 50 steps on %s", { timeout: 300_000 }, async (model) => {
  for (const rule of RULES) await expectToFollow(rule, `torch-${rule}`, { model });
});

// Among millions of ReLUs and pools, rounding tips one the other way within 50 steps, and the runs then part. So each
// step starts from the same weights, and such a step, which Adam's means remember for a while, may stand out.
test.each(LARGE)("SGD and AdamW take our 50 steps on %s", { timeout: 600_000 }, async (model) => {
  for (const rule of RULES) {
    const rest = { model, stream: `images:batchSize=${model === "lenet" ? 1 : 4}` };
    const runs = [await startOnce(setting(rule, rest)), await startOnce(setting(`torch-${rule}`, rest))];
    const weightsOf = ({ networks }) => networks[0].storage.weights.edit((values) => values.slice());
    const gaps = [];
    for (let before = weightsOf(runs[1]); !runs[0].done; ) {
      runs[0].networks[0].storage.weights.edit((values) => values.set(before));
      for (const run of runs) run.advance(1);
      const [ours, theirs] = runs.map(weightsOf);
      gaps.push(distance(ours, theirs) / distance(ours, before));
      before = theirs;
    }
    for (const run of runs) run.dispose();
    expect.soft(gaps.filter((gap) => gap < 1e-4).length).toBeGreaterThanOrEqual(45);
  }
});

test.each(["batchSize=1", "kind=heads", "kind=regression", "kind=stopping"])(
  "an optimiser and a learner give every metric of ours with %s",
  async (params) => {
    for (const method of ["torch-sgd", "plain"])
      await expectToFollow("sgd:stepSize=0.005", `${method}:stepSize=0.005`, {
        stream: `images:${params}`,
        heldOut: "all",
      });
  },
);

test("state and gradients are measured, and a module of its own hides the diagnostics", async () => {
  const parameters = 1197 * 8 + 8 + 8 * 3 + 3;
  const adam = await runOnce(setting("torch-adamw"));
  expect(adam.outcome.cost.stateBytes / (3 * 4 * parameters)).toBeCloseTo(1, 2);

  const metrics = ["online-loss", "weight-norm"];
  const run = await startOnce(setting("replay", { metrics }));
  run.advance(50);
  expect([run.storedSamples(), run.trained().networks]).toEqual([200, []]);
  const { outcome } = finish(run);
  expect(outcome.module).toBe("Sequential, 6,008 parameters");
  expect(Object.keys(outcome.metrics).filter((id) => metrics.includes(id))).toEqual(["online-loss"]);
  expect(outcome.cost.gradientEvaluations).toBe(50 * (4 + 2));
  expect(outcome.cost.stateBytes / (3 * 4 * 6008 + 200 * (4 * 1197 + 8))).toBeCloseTo(1, 2);

  expect((await runOnce(setting("functional"))).outcome.unmeasured).toEqual(["gradientEvaluations"]);
});

test.each([
  ["torch-adamw", "images:batchSize=1"],
  ["replay", "images"],
  ["torch-sgd:stepSize=0.005", "images:kind=stopping"],
  ["plain:stepSize=0.005", "images:kind=stopping"],
])("%s resumes from a checkpoint on %s", async (method, stream) => {
  const options = setting(method, { stream });
  const first = await startOnce(options);
  first.advance(stream.includes("stopping") ? 60 : 13);
  const snapshot = throughCheckpoint(first.save());
  const whole = finish(first).outcome;
  const second = await startOnce(options);
  second.restore(snapshot);
  expect(finish(second).outcome).toEqual({ ...whole, cost: { ...whole.cost, seconds: expect.any(Number) } });
  expect((await runOnce(options)).outcome.digest).toBe(whole.digest);
  expect((await runOnce({ ...options, seed: 1 })).outcome.digest).not.toBe(whole.digest);
});

test("a learner is asked before it is told, and hears of tasks as it has declared", async () => {
  const task = (index) => `s${index}${`p${index}l${index}p${index}`.repeat(25)}e${index}`;
  await expect(runOnce(setting("witness"))).rejects.toThrow(`RuntimeError: ${task(0)}${task(1)}\n`);
});

test("what could only go wrong is refused", async () => {
  await expect(planOnce(setting("replay", { stream: "images:kind=heads" }))).rejects.toThrow("labels, heads)");
  await expect(planOnce(setting("centered:base=torch-sgd"))).rejects.toThrow("no other method can wrap it");
});
