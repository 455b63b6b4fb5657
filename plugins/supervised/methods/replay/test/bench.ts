// Drives a method by hand on a small network, beside a linear softmax classifier written out in doubles.
import { defineModel, defineStream } from "perennial/plugin";
import { expect, onTestFinished } from "vitest";
import { startOnce } from "../../../../../test/support/run.ts";
import * as builtins from "../../../../index.ts";

const CLASSES = 3;

export const A = { x: [1, 0.5, 0, -0.5], y: 0 };
export const B = { x: [0.9, 0.6, 0.2, -0.4], y: 1 };
export const C = { x: [0.8, 0.1, -0.7, -0.3], y: 2 };

export const batchOf = (...samples) => ({
  size: samples.length,
  inputs: Float32Array.from(samples.flatMap(({ x }) => x)),
  labels: Float32Array.from(samples, ({ y }) => y),
  heads: Int32Array.from(samples, ({ head }) => head ?? 0),
});

/** One tensor's numbers: inputs by units, without padding. */
const tensorOf = (model, index) =>
  model.weights.edit((values) => {
    const { inputs, units, offset, stride } = model.tensors[index];
    return Array.from(
      { length: inputs * units },
      (_, at) => values[offset + Math.floor(at / units) * stride + (at % units)],
    );
  });

const convolutional = defineModel({
  id: "convolutional",
  version: 1,
  title: "A normalised convolution and a residual block",
  create: ({ shape }) => [
    { kind: "convolution", units: 6, size: 3, padding: 1 },
    { kind: "batch-norm", activation: "tanh", statistics: "batch" },
    { kind: "residual", layers: [{ kind: "convolution", units: 6, size: 1 }] },
    { kind: "dense", units: shape.outputs },
  ],
});

/** Creates the method of a SPEC as the harness would, and hands over its hooks. */
export async function bench(spec, { model = "mlp:hidden=[],bias=false", heads = undefined, outputs = CLASSES } = {}) {
  const id = spec.split(":")[0];
  const definition = Object.values(builtins).find((plugin) => plugin.kind === "method" && plugin.id === id);
  let task = 0;
  const made = {};
  const spy = {
    ...definition,
    id: `spied-${id}`,
    create(context) {
      const hooks = definition.create(Object.create(context, { task: { value: () => task } }));
      Object.assign(made, { hooks, model: context.model });
      return hooks;
    },
  };
  const idle = defineStream({
    id: "idle",
    version: 1,
    title: "Never read",
    headline: "online-accuracy",
    create: () => ({
      shape: { input: [2, 2, 1], outputs: heads ? heads[0] + heads[1] : outputs, heads, loss: "cross-entropy" },
      tasks: 3,
      task: () => ({ train: { count: 1, read: () => 0 } }),
    }),
  });
  const run = await startOnce({ stream: "idle", method: `spied-${spec}`, model, plugins: [spy, idle, convolutional] });
  onTestFinished(() => run.dispose());
  return {
    ...made,
    stateBytes: () => run.stateBytes(),
    weights: (tensor = 0) => tensorOf(made.model, tensor),
    /** Learns from one batch. */
    learn(...samples) {
      if (made.hooks.learn) return made.hooks.learn(batchOf(...samples));
      made.model.backward(batchOf(...samples));
      made.hooks.step();
    },
    predict(sample, ofTask) {
      const present = task;
      task = ofTask;
      const outputs = Array.from(made.hooks.predict(batchOf(sample)).subarray(0, CLASSES));
      task = present;
      return outputs;
    },
    endTask() {
      made.hooks.endTask?.();
      task++;
    },
  };
}

export const dot = (a, b) => a.reduce((sum, value, at) => sum + value * b[at], 0);
export const plus = (a, b, scale = 1) => a.map((value, at) => value + scale * b[at]);

/** Of the linear classifier's mean cross-entropy. */
export function gradient(weights, ...samples) {
  const total = weights.map(() => 0);
  for (const { x, y } of samples) {
    const odds = [0, 1, 2].map((unit) =>
      Math.exp(
        dot(
          x,
          x.map((_, input) => weights[input * CLASSES + unit]),
        ),
      ),
    );
    const errors = odds.map((value, unit) => value / (odds[0] + odds[1] + odds[2]) - Number(unit === y));
    for (const at of total.keys()) total[at] += (x[Math.floor(at / CLASSES)] * errors[at % CLASSES]) / samples.length;
  }
  return total;
}

export const sgd = (weights, stepSize, ...samples) => plus(weights, gradient(weights, ...samples), -stepSize);

export const distance = (a, b) => Math.max(...plus(a, b, -1).map(Math.abs));

export const expectClose = (actual, expected) => expect(distance(actual, expected)).toBeLessThan(1e-6);

/** The weights after three short tasks. */
export async function afterThreeTasks(spec, options = undefined) {
  const method = await bench(spec, options);
  for (const sample of [A, B, C]) {
    for (let step = 0; step < 4; step++) method.learn(sample);
    method.endTask();
  }
  return method.weights();
}
