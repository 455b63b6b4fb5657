// Drives one optimiser by hand, so that a test can see the weights and the gradient of every step.
import { BoundModel, createRandom, Device, Network, Scope } from "@perennial/core";
import { cacheFolder } from "@perennial/datasets";
import { expect, onTestFinished } from "vitest";
import * as plain from "../index.ts";

export const SMALL = {
  shape: { input: [1, 1, 7], outputs: 3, loss: "cross-entropy" },
  layers: [
    { kind: "dense", units: 6, activation: "relu" },
    { kind: "dense", units: 5, activation: "relu" },
    { kind: "dense", units: 3 },
  ],
};

/** Rigs with the same options have the same initial weights, samples and noise. */
export function rig(definition, params = {}, { shape, layers, batchSize = 1, seed = 0 } = SMALL) {
  const device = Device.acquire("wasm", cacheFolder());
  onTestFinished(() => device.release());
  const scope = new Scope();
  const random = (...labels) => createRandom([seed, ...labels]);
  const workshop = { device, networks: [], usage: { gradientEvaluations: 0 }, random };
  const model = BoundModel.create(scope, () => new Network(workshop, shape, layers));
  const places = model.tensors.flatMap((tensor) =>
    Array.from({ length: tensor.inputs * tensor.units }, (_, at) => {
      const [input, unit] = [Math.floor(at / tensor.units), at % tensor.units];
      return { ...tensor, input, unit, at: tensor.offset + input * tensor.stride + unit };
    }),
  );
  const context = { model, params: definition.params.parse(params), state: scope.state, random: random("method") };
  // A wrapper's base must be one of the plain optimisers.
  const optimizer = ({ id, params: given }, options = {}) => {
    const base = Object.values(plain).find((candidate) => candidate.id === id);
    return base.create({ ...context, model: options.model ?? model, params: base.params.parse(given) });
  };
  const network = (...args) => BoundModel.create(scope, () => new Network(workshop, ...args));
  const hooks = definition.create({ ...context, optimizer, network });
  const samples = random("samples");
  const read = (vector) => vector.edit((values) => places.map(({ at }) => values[at]));
  const width = shape.input[0] * shape.input[1] * shape.input[2];

  function sample() {
    const inputs = Float32Array.from({ length: batchSize * width }, () => 2 * samples.uniform() - 1);
    const labels = Float32Array.from({ length: batchSize }, () => samples.integer(shape.outputs));
    return { size: batchSize, inputs, labels };
  }

  function train(steps) {
    for (let step = 0; step < steps; step++) {
      model.backward(sample());
      hooks.step();
    }
    return read(model.weights);
  }

  return { model, hooks, places, read, sample, train, params: context.params };
}

const drawNoise = {
  params: { parse: () => ({}) },
  create: ({ model }) => ({ step: model.rule(({ noise }) => noise()) }),
};

/** Compares each step of an optimiser with `oracle`, which maps plain arrays of doubles to the next weights. */
export function expectSteps(definition, params, oracle, options = SMALL) {
  const subject = rig(definition, params, options);
  const noise = rig(drawNoise, {}, options);
  const { model, read } = subject;
  const next = oracle(subject.params, subject);
  for (let t = 1; t <= 12; t++) {
    const batch = subject.sample();
    model.backward(batch);
    const expected = next({ t, batch, w: read(model.weights), g: read(model.gradient), xi: noise.train(1) });
    subject.hooks.step();
    expect(distance(read(model.weights), expected), `step ${t}`).toBeLessThan(2e-6);
  }
}

export const distance = (a, b) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** An exponential moving average of arrays, without bias correction. */
export function trace(keep, start = []) {
  let mean = start;
  return (sample) => {
    mean = sample.map((value, at) => keep * (mean[at] ?? 0) + (1 - keep) * value);
    return mean;
  };
}

/** Adam's direction, as in algorithm 1 of its paper. */
export function adamOracle({ beta1, beta2, epsilon }) {
  const [first, second] = [trace(beta1), trace(beta2)];
  return (g, t) => {
    const v = second(g.map((value) => value ** 2));
    return first(g).map((m, at) => m / (1 - beta1 ** t) / (Math.sqrt(v[at] / (1 - beta2 ** t)) + epsilon));
  };
}
