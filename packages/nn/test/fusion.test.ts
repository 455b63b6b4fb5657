import { describe, expect, test } from "vitest";
import { BoundModel } from "../src/index.ts";
import { randomBatch, read, TARGETS, withModel } from "./support.ts";

const OPTIMIZERS = {
  "skips idle rows": (model) => model.rule(({ w, g }) => w.sub(g.mul(0.1))),
  "visits every row": (model) => model.rule(({ w, g }) => w.mul(0.99).sub(g.mul(0.1))),
  "reduces and draws": (model) => {
    const mean = model.runningMean(0.9);
    return model.rule(({ w, g, noise }) => {
      const utility = mean.push(g.mul(w));
      const gate = utility.div(utility.norm("row").add(utility.abs().max())).sigmoid();
      return w.sub(g.add(noise().mul(0.1)).mul(gate).mul(0.1));
    });
  },
  "has two rules": (model) => {
    const rules = [model.rule(({ w, g }) => w.sub(g.mul(0.1))), model.rule(({ w }) => w.mul(0.99))];
    return () => {
      for (const rule of rules) rule();
    };
  },
  "loops over arrays": (model) => () => {
    const gradient = model.gradient.edit((values) => values.slice());
    model.weights.edit((values) => values.set(values.map((value, at) => value - 0.1 * gradient[at])));
  },
};

/** Every output of a short run, then its weights. `eager` leaves the engine nothing to put off or to reuse. */
function train(target, name, eager) {
  return withModel(target, (model, network) => {
    const step = OPTIMIZERS[name](model);
    if (eager) for (const vector of [model.weights, model.gradient]) vector.view();
    const batchAt = (time) => randomBatch(time, time % 7 === 6 ? 5 : 1, time % 3 === 0 ? 0.2 : 1);
    const seen = [];
    for (let time = 0; time < 30; time++) {
      seen.push(...model.predict(batchAt(time)));
      model.backward(batchAt(time));
      step();
      // Every fourth guess at the next sample is wrong.
      network.engine.expected = batchAt(time % 4 === 3 ? 99 : time + 1);
      if (time % 5 !== 4) seen.push(...model.predict(batchAt(time)));
      network.engine.expected = undefined;
    }
    return [...seen, ...read(model, model.weights)];
  });
}

test.each(Object.keys(OPTIMIZERS))("fusing and reusing passes changes no bit for an optimiser that %s", (name) => {
  expect(train("wasm", name, false)).toEqual(train("wasm", name, true));
});

test.each(TARGETS.slice(1))("training on %s gives WebAssembly's bits", (target) => {
  expect(train(target, "reduces and draws", false)).toEqual(train("wasm", "reduces and draws", false));
});

test("a write through an old view reaches the next prediction", () => {
  withModel("wasm", (model) => {
    const weights = model.weights.view();
    model.predict(randomBatch(1));
    weights.fill(0);
    expect([...model.predict(randomBatch(1))]).toEqual([0, 0, 0]);
  });
});

test("the gradient outlives later forward passes", () => {
  for (const size of [1, 5]) {
    withModel("wasm", (model) => {
      model.backward(randomBatch(1, size));
      const wanted = read(model, model.gradient);
      model.backward(randomBatch(1, size));
      for (let other = 2; other < 7; other++) model.predict(randomBatch(other, size));
      expect(read(model, model.gradient)).toEqual(wanted);
    });
  }
});

test("a rule that mixes two networks sees the pending step of each", () => {
  withModel("wasm", (model) => {
    const target = model.clone();
    const start = read(model, model.weights);
    const double = model.rule(({ w }) => w.mul(2));
    const follow = target.rule(({ w }) => w.add(model.weights));
    double();
    follow();
    double();
    expect(read(target, target.weights)).toEqual(start.map((value) => Math.fround(3 * value)));
  });
});

describe("a proposal", () => {
  test.each(Object.keys(OPTIMIZERS))("is the step not taken, for an optimiser that %s", (name) => {
    const [before, after] = withModel("wasm", (model) => {
      const start = read(model, model.weights);
      model.backward(randomBatch(1));
      OPTIMIZERS[name](model)();
      return [start, read(model, model.weights)];
    });
    withModel("wasm", (model) => {
      model.backward(randomBatch(1));
      const step = BoundModel.proposer(model, OPTIMIZERS[name](model)).propose();
      expect(read(model, step)).toEqual(before.map((value, at) => expect.closeTo(value - after[at], 6)));
      expect(read(model, model.weights)).toEqual(before);
    });
  });

  test("keeps the digits of a step far smaller than the weights", () => {
    withModel("wasm", (model) => {
      model.backward(randomBatch(1));
      const step = BoundModel.proposer(
        model,
        model.rule(({ w, g }) => w.sub(g.mul(2 ** -40))),
      ).propose();
      expect(read(model, step)).toEqual(read(model, model.gradient).map((value) => value * 2 ** -40));
    });
  });
});
