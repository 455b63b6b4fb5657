import { expect, test } from "vitest";
import { batchFor, classifier, conv, dense, expectClose } from "./layers-cases.ts";
import { read, withModel } from "./support.ts";

const SHAPE = classifier(3, 3, 1);
const [INPUTS, UNITS] = [8, 5];

const table = (rows, columns, terms, term) =>
  Array.from({ length: rows * columns }, (_, at) => {
    let sum = 0;
    for (let index = 0; index < terms; index++) sum += term(Math.floor(at / columns), at % columns, index);
    return sum;
  });

const derivatives = ({ size, inputs, weights: [weights] }, after, power) => ({
  weights: [
    table(INPUTS, UNITS, size, (input, unit, row) => inputs[row * INPUTS + input] ** power * after[row * UNITS + unit]),
  ],
  inputs: table(
    size,
    INPUTS,
    UNITS,
    (row, input, unit) => weights[input * UNITS + unit] ** power * after[row * UNITS + unit],
  ),
});

/** Draws and computes as a dense layer without bias does. */
const LINEAR = {
  kind: "external",
  units: UNITS,
  tensors: [
    {
      role: "weight",
      inputs: INPUTS,
      units: UNITS,
      initial: (random) => Array.from({ length: INPUTS * UNITS }, () => (2 * random.uniform() - 1) / Math.sqrt(INPUTS)),
    },
  ],
  forward: ({ size, inputs, weights: [weights] }) =>
    table(size, UNITS, INPUTS, (row, unit, input) => inputs[row * INPUTS + input] * weights[input * UNITS + unit]),
  backward: (pass, gradient) => derivatives(pass, gradient, 1),
  curvature: (pass, _, curvature) => derivatives(pass, curvature, 2),
};

const around = (middle, use) => withModel("wasm", use, SHAPE, [conv(2, 2), middle, dense(3)]);

test("an external layer learns under a rule as the built-in one that it copies does", () => {
  const [outside, inside] = [LINEAR, dense(UNITS, { bias: false })].map((middle) =>
    around(middle, (model) => {
      const curvature = model.vector();
      const step = model.rule(({ w, g }) => w.sub(g.div(curvature.add(2))));
      for (const size of [1, 1, 4, 1]) {
        model.backward(batchFor(SHAPE, size, size));
        model.curvature(curvature);
        step();
      }
      return [...model.predict(batchFor(SHAPE, 1)), ...read(model, model.weights)];
    }),
  );
  expectClose(outside, inside);
});

test("its state and its seeds are saved, and backward gets the seed of its forward", () => {
  const seen = [];
  const counting = {
    ...LINEAR,
    tensors: [{ ...LINEAR.tensors[0], initial: Array.from({ length: INPUTS * UNITS }, (_, at) => at) }],
    state: [10],
    modal: true,
    forward(pass) {
      if (pass.training) seen.push([pass.state[0]++, pass.seed]);
      return LINEAR.forward(pass);
    },
    backward(pass, gradient) {
      expect(pass.seed).toBe(seen.at(-1)[1]);
      expect([...pass.weights[0]]).toEqual(counting.tensors[0].initial);
      return LINEAR.backward(pass, gradient);
    },
  };
  around(counting, (model, network) => {
    model.backward(batchFor(SHAPE, 1));
    const saved = network.storage.save();
    model.backward(batchFor(SHAPE, 1));
    network.storage.restore(saved);
    model.backward(batchFor(SHAPE, 1));
  });
  expect(seen.map(([count]) => count)).toEqual([10, 11, 11]);
  expect(seen[1][1]).not.toBe(seen[0][1]);
  expect(seen[2]).toEqual(seen[1]);
});

test.each([
  [{ forward: () => [1] }, /outputs must be 5 numbers, but there are 1/],
  [{ backward: () => ({ weights: [] }) }, /derivative for tensor 0 must be 40 numbers/],
  [{ tensors: [{ ...LINEAR.tensors[0], initial: [1] }] }, /first values of tensor 0 must be 40 numbers/],
  [{ curvature: undefined }, /has no curvature\(\)/],
])("a broken one is named: %#", (change, message) => {
  const use = (model) => {
    model.backward(batchFor(SHAPE, 1));
    model.curvature(model.vector());
  };
  expect(() => around({ ...LINEAR, ...change }, use)).toThrow(message);
});
