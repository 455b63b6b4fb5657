import { createRandom, Scope } from "@perennial/core";
import { describe, expect, it } from "vitest";
import { adamw, sgd } from "../../plain/index.ts";
import { rig, SMALL, sum } from "../../plain/test/rig.ts";
import { redo, selfNormalizedResets } from "../index.ts";
import { upperQuantile } from "../upper-quantile.ts";

/** Weights then change only by resets. */
const still = { id: "sgd", params: { stepSize: 1e-30 } };

/** Takes a step, and returns each layer's activations in it and the units that then have no outgoing weights. */
function watch({ model, hooks, sample }) {
  model.backward(sample());
  const activations = model.hiddenLayers().map((layer) => layer.activations().values);
  hooks.step();
  const cut = model.hiddenLayers().map(({ reader, units }) => {
    const outgoing = model.weights.matrix(reader.tensors[0]).abs().sum("row").values;
    return [...Array(units).keys()].filter((unit) => outgoing[unit] < 1e-20);
  });
  return { activations, cut };
}

const setBias = ({ model }, tensor, unit, value) =>
  model.weights.edit((values) => values.set([value], model.tensors[tensor].offset + unit));

describe("redo", () => {
  it("resets the units whose score over the window is at most the threshold, when the period ends", () => {
    const subject = rig(redo, { base: still, period: 7, window: 3, threshold: 0.8 }, { ...SMALL, batchSize: 2 });
    const steps = Array.from({ length: 7 }, () => watch(subject));
    const dormant = [6, 5].map((units, layer) => {
      const all = steps.slice(4).flatMap(({ activations }) => [...activations[layer]]);
      const scores = [...Array(units).keys()].map((unit) => sum(all.filter((_, at) => at % units === unit)));
      return [...scores.keys()].filter((unit) => scores[unit] / (sum(scores) / units) <= 0.8);
    });
    expect(dormant.map(({ length }) => length > 0)).toEqual([true, true]);
    expect(steps[5].cut).toEqual([[], []]);
    expect(steps[6].cut).toEqual(dormant);
  });

  it("can give a dead unit its first weights back", () => {
    const subject = rig(redo, { base: still, period: 1, threshold: 0, weights: "initial" });
    const bias = () => subject.model.weights.matrix(subject.model.tensors[1]).values[2];
    const first = bias();
    setBias(subject, 1, 2, -99);
    subject.train(1);
    expect(bias()).toBe(first);
  });
});

describe("self-normalized-resets", () => {
  it.each([1, 2])("resets when a plain count of silences says so, in batches of %i", (batchSize) => {
    const params = { base: still, patience: 8, leastPatience: 3, mostPatience: 12, quantile: 0.75, period: 25 };
    const layers = [SMALL.layers[0], SMALL.layers[2]];
    const subject = rig(selfNormalizedResets, params, { ...SMALL, layers, batchSize });
    const units = Array.from({ length: 6 }, () => ({ age: 0, patience: 8, ages: [] }));
    const patiences = new Set();
    let resets = 0;
    for (let step = 1; step <= 300; step++) {
      subject.model.weights.matrix(subject.model.tensors[2]).set(1);
      const { activations, cut } = watch(subject);
      const due = [];
      for (const [index, unit] of units.entries()) {
        const fired = activations[0].some((value, at) => at % 6 === index && value > 0);
        if (!fired) unit.age += batchSize;
        if (!fired && unit.age >= unit.patience) due.push(index);
        if (fired || due.includes(index)) {
          if (unit.age > 0) unit.ages.push(unit.age);
          unit.age = 0;
        }
        if (step % 25 > 0 || unit.ages.length === 0) continue;
        const usual = unit.ages.sort((a, b) => a - b)[Math.ceil(0.75 * unit.ages.length) - 1];
        unit.patience = Math.min(12, Math.max(3, usual < unit.patience ? usual : 2 * unit.patience));
        unit.ages = [];
        patiences.add(unit.patience);
      }
      expect(cut[0], `step ${step}`).toEqual(due);
      resets += due.length;
    }
    expect(resets).toBeGreaterThan(10);
    expect(patiences.size).toBeGreaterThan(2);
  });

  it.each([0.5, 0.9, 0.99, 1])("finds the %f quantile that sorting does", (share) => {
    const [random, quantile] = [createRandom([0]), upperQuantile(new Scope().state, share, 300)];
    for (const length of [300, 0, 1, 7, 100, 299]) {
      const values = Array.from({ length }, () => 1 + random.integer(200));
      for (const value of values) quantile.add(value);
      expect(quantile.take()).toBe(values.sort((a, b) => a - b)[Math.ceil(share * length) - 1]);
    }
  });
});

it.each([
  [redo, { period: 10 }, { period: 1000 }],
  [selfNormalizedResets, { patience: 5, leastPatience: 5 }, { patience: 1000 }],
])("resetter %# differs from its base, and is the same until it resets", (definition, eager, patient) => {
  for (const base of [sgd, adamw]) {
    const train = (params) => rig(definition, { base: { id: base.id, params: {} }, ...params }).train(40);
    const plain = rig(base).train(40);
    expect(train(patient)).toEqual(plain);
    expect(train(eager)).not.toEqual(plain);
  }
});
