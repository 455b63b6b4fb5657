import { BoundModel, createMemory } from "@perennial/core";
import * as optimizers from "../../plain/index.ts";

const named = (id) => Object.values(optimizers).find((definition) => definition.id === id);

export const base = (id, params = {}) => ({ id, params });

/** Lets the optimisers' rig drive a wrapper, by standing in for the harness's injection. */
export const injected = (definition) => ({
  params: {
    parse(given) {
      const params = definition.params.parse(given);
      return { ...params, base: base(params.base.id, named(params.base.id).params.parse(params.base.params)) };
    },
  },
  create: (context) =>
    definition.create({
      ...context,
      memory: (capacity) => createMemory(context.model.shape, capacity, context.state, context.random),
      optimizer({ id, params }) {
        const { step } = named(id).create({ ...context, params });
        return { step, ...BoundModel.proposer(context.model, step) };
      },
    }),
});

export const linear = (inputs) => ({
  shape: { input: [1, 1, inputs], outputs: 1, loss: "squared-error" },
  layers: [{ kind: "dense", units: 1, bias: false }],
});

export function write({ places }, vector, valueAt) {
  vector.edit((values) => {
    for (const [index, { at }] of places.entries()) values[at] = valueAt(index);
  });
}

/** Steps an optimiser along a gradient of the test's choosing. */
export function feed(subject, gradient) {
  write(subject, subject.model.gradient, gradient);
  subject.hooks.step();
}

/** For each weight, the sum of `values` over its block. */
export function blockSums(places, blocks, values) {
  const blockOf = ({ layer }) => (blocks === "layer" ? layer : 0);
  const sums = [];
  for (const [at, place] of places.entries()) sums[blockOf(place)] = (sums[blockOf(place)] ?? 0) + values[at];
  return places.map((place) => sums[blockOf(place)]);
}

export const times = (a, b) => a.map((value, at) => value * (b[at] ?? 0));

export const curveOf = ({ windows }, name) => windows.map(({ values }) => values[name]);
