import { createRandom } from "@perennial/core";
import { defineMethod, wraps, z } from "perennial/plugin";
import { expect, it } from "vitest";
import { runOnce } from "../../../../test/support/run.ts";
import idleUnits from "../../../supervised/metrics/idle-units.ts";
import { sgd } from "../../plain/index.ts";
import { distance, rig, sum } from "../../plain/test/rig.ts";
import { upgd } from "../../utility/index.ts";
import { continualBackprop } from "../index.ts";

const shape = { input: [4, 4, 1], outputs: 3, loss: "cross-entropy" };
const convolution = (units, size) => ({ kind: "convolution", units, size, padding: (size - 1) / 2 });
const dense = (units, activation) => ({ kind: "dense", units, activation });
const activation = (name) => ({ kind: "activation", function: name });
const norm = { kind: "batch-norm", activation: "tanh" };
const layerNorm = { kind: "layer-norm" };
const head = dense(3);

it("finds the features of a residual block behind their batch norms, and skips its shortcut as a reader", () => {
  const block = {
    kind: "residual",
    layers: [convolution(4, 3), norm, convolution(4, 3), norm],
    shortcut: [convolution(4, 1), norm],
  };
  const { model } = rig(sgd, {}, { shape, layers: [convolution(4, 3), norm, block, head] });
  expect(model.hiddenLayers().map(({ parts, reader }) => [...parts, reader].map(({ index }) => index))).toEqual([
    [0, 1, 2],
    [2, 3, 4],
    [4, 5, 8],
    [6, 7, 8],
  ]);
});

const DEEP = [
  ...[convolution(2, 3), norm],
  ...[convolution(3, 3), activation("fourier"), { kind: "max-pool", size: 2 }],
  ...[dense(5), activation("crelu"), { kind: "dropout", rate: 0.1 }],
  head,
];

it.each([
  [0, 9 * 3 + 2],
  [1, 2 * 4 * 5 + 1],
  [2, 2 * 3 + 1],
])("a new unit of layer %i has no say in the output, whatever weights it drew", (position, zeros) => {
  const { model, read, sample, train } = rig(sgd, { stepSize: 0.1 }, { shape, layers: DEEP, batchSize: 2 });
  train(5);
  const batch = sample();
  const look = () => ({ weights: read(model.weights), outputs: [...model.predict(batch).subarray(0, 6)] });
  const original = look();
  const [first, second] = [0, 1].map((seed) => {
    model.hiddenLayers()[position].reset([1], createRandom([seed]));
    return look();
  });
  expect(distance(first.outputs, original.outputs)).toBeGreaterThan(1e-4);
  expect(distance(first.weights, second.weights)).toBeGreaterThan(0.1);
  expect(first.outputs).toEqual(second.outputs);
  // Only this unit's outgoing weights and its bias (and its norm's shift) are zero.
  expect(first.weights.filter((value) => value === 0)).toHaveLength(zeros);
});

it("reads activations after the norm and the activation, and before a norm that follows them", () => {
  const layers = [dense(4), layerNorm, activation("crelu"), dense(6, "relu"), layerNorm, head];
  const { model, sample } = rig(sgd, {}, { shape, layers, batchSize: 2 });
  model.backward(sample());
  const [first, second] = model.hiddenLayers();
  expect(first).toMatchObject({ units: 4, outputs: 2, normalized: true });
  expect(first.activations()).toEqual({ rows: 4, columns: 4, values: model.layerInputs(2).values });
  expect(second).toMatchObject({ units: 6, outputs: 1, normalized: false });
  expect(second.activations()).toEqual(model.layerOutputs(2));
  expect(() => first.reset([4], createRandom([0]))).toThrow("no unit 4 to reset");
  expect(() => first.reset([0])).toThrow("random");
});

it("returns a stranger's state to what it was created with, also after configure(), and spares its wrapper's", async () => {
  const seen = {};
  const base = { version: 1, title: "Test", role: "optimizer" };
  const stranger = defineMethod({
    ...base,
    id: "stranger",
    params: z.object({ stepSize: z.number().default(0.1) }),
    create({ model, params }) {
      const [count, anchor, byUnit] = [model.vector(7), model.vector(), model.unitValues(2)];
      anchor.copyFrom(model.weights);
      Object.assign(seen, { count, anchor, byUnit });
      const update = model.rule(({ w }) => {
        count.set(count.add(1));
        anchor.set(9);
        return w.add(params.stepSize);
      });
      return {
        step() {
          update();
          byUnit.of(0).fill(5);
        },
      };
    },
  });
  const resetter = defineMethod({
    ...base,
    id: "resetter",
    params: z.object({ base: wraps("optimizer", "stranger") }),
    create({ model, params, optimizer }) {
      const [inner, original] = [optimizer(params.base), model.vector()];
      original.copyFrom(model.weights);
      seen.original = original;
      return {
        step() {
          inner.step();
          inner.configure({ stepSize: 0.2 });
          model.hiddenLayers()[0].reset([1], original);
        },
      };
    },
  });
  const outer = defineMethod({
    ...base,
    id: "outer",
    params: z.object({ base: wraps("optimizer", "resetter") }),
    create({ model, params, optimizer }) {
      const [inner, own] = [optimizer(params.base), model.vector()];
      // The first row of each tensor for the unit and its neighbour, then their outgoing weights.
      const [weights, bias, gain, offset, reader] = model.tensors;
      const at = (unit) => [
        ...[weights, bias, gain, offset].map((tensor) => tensor.offset + unit),
        ...[unit, unit + 3].map((row) => reader.offset + row * reader.stride),
      ];
      const look = (vector, unit) => vector.edit((values) => at(unit).map((place) => values[place]));
      return {
        step() {
          own.fill(3);
          inner.step();
          seen.result ??= [1, 2].map((unit) => ({
            ...Object.fromEntries(["count", "anchor", "original"].map((name) => [name, look(seen[name], unit)])),
            weights: look(model.weights, unit),
            own: look(own, unit),
            byUnit: seen.byUnit.of(0)[unit],
          }));
        },
      };
    },
  });
  await runOnce({
    stream: "shifting-inputs:tasks=1,samplesPerTask=1",
    method: "outer",
    model: "mlp:hidden=[3],norm=layer,activation=crelu,bias=true,init=fan-in",
    plugins: [stranger, resetter, outer],
  });
  const [renewed, other] = seen.result;
  const all = (value) => new Array(6).fill(value);
  expect(renewed).toMatchObject({ count: all(7), anchor: renewed.original, own: all(3), byUnit: 2 });
  expect(renewed.weights).toEqual([...renewed.original.slice(0, 2), 1, 0, 0, 0]);
  expect(other).toMatchObject({ count: all(8), anchor: all(9), byUnit: 5 });
});

it("continual-backprop hands both outputs of a constant unit to the next biases", () => {
  const options = { shape, layers: [dense(2), activation("fourier"), head] };
  const params = { stepSize: 1e-30, replacementRate: 0.5, maturity: 0 };
  const { model, hooks, read, sample } = rig(continualBackprop, params, options);
  const batch = sample();
  const before = [...model.predict(batch)];
  model.backward(batch);
  hooks.step();
  expect(read(model.weights).filter((value) => value === 0)).toHaveLength(2 * 3 + 1);
  expect(distance([...model.predict(batch)], before)).toBeLessThan(1e-6);
});

it("UPGD gates a unit's weights and its norm by the utility of both its outputs", () => {
  const options = { shape, layers: [dense(4), layerNorm, activation("fourier"), head] };
  const params = { unit: "feature", stepSize: 1, noise: 0, weightDecay: 0, scaling: "local" };
  const { model, hooks, places, read, sample } = rig(upgd, params, options);
  model.backward(sample());
  const [w, g] = [read(model.weights), read(model.gradient)];
  // To first order, silencing a unit is zeroing its outgoing weights.
  const isOutgoing = ({ layer, role, input }, unit) => layer === 2 && role === "weight" && input % 4 === unit;
  const utilities = [0, 1, 2, 3].map(
    (unit) => -sum(places.map((place, at) => (isOutgoing(place, unit) ? w[at] * g[at] : 0))),
  );
  const opening = ({ layer, unit }) =>
    layer === 2 ? 1 : 1 / (1 + Math.exp(utilities[unit] / Math.hypot(...utilities)));
  hooks.step();
  expect(
    distance(
      read(model.weights),
      places.map((place, at) => w[at] - g[at] * opening(place)),
    ),
  ).toBeLessThan(2e-6);
});

it("idle-units counts a unit that its norm's offset has silenced", () => {
  const layers = [dense(4), layerNorm, activation("relu"), head];
  const { model, sample } = rig(sgd, {}, { shape, layers, batchSize: 32 });
  model.weights.edit((values) => values.set([9, -9, 9, 9], model.tensors[3].offset));
  const metric = idleUnits.create({ params: { every: 1 }, state: { record: (value) => value }, stream: {} });
  expect(metric.probe({ steps: 1, model, batch: sample() })).toBe(0.25);
});
