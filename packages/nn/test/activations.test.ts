import { expect, test } from "vitest";
import { activation, batchFor, classifier, conv, dense, layerNorm } from "./layers-cases.ts";
import { normalCdf } from "./layers-oracle.ts";
import { read, TARGETS, testRandom, withModel } from "./support.ts";

const sigmoid = (x) => 1 / (1 + Math.exp(-x));

/** Between them, the formulas use every operation. */
const FORMULAS = [
  ["swish", (x) => x.mul(x.sigmoid()), (x) => x * sigmoid(x)],
  ["mish", (x) => x.mul(x.exp().add(1).log().tanh()), (x) => x * Math.tanh(Math.log1p(Math.exp(x)))],
  ["elu", (x) => x.le(0).select(x.exp().sub(1), x), (x) => (x <= 0 ? Math.expm1(x) : x)],
  ["softsign", (x) => x.div(x.abs().add(1)), (x) => x / (1 + Math.abs(x))],
  ["squareplus", (x) => x.square().add(4).sqrt().add(x), (x) => Math.sqrt(x * x + 4) + x],
  ["snake", (x) => x.sin().square().add(x.mul(2).cos()), (x) => Math.sin(x) ** 2 + Math.cos(2 * x)],
  ["hard swish", (x) => x.mul(x.add(1).clip(0, 2)), (x) => x * Math.min(Math.max(x + 1, 0), 2)],
  ["a power of a ReLU", (x) => x.clip(0, Infinity).pow(2.5), (x) => Math.max(x, 0) ** 2.5],
  ["steps", (x) => x.sign().add(x.eq(9)).add(x.ne(9)).mul(x.pow(3)), (x) => (Math.sign(x) + 1) * x ** 3],
  ["gelu", "gelu", (x) => x * normalCdf(x)],
];

test.each(FORMULAS)("%s has the slope and the curvature of finite differences", (_, formula, f) => {
  const shape = { input: [1, 1, 1], outputs: 1, loss: "squared-error" };
  const check = (model) => {
    const [random, curvature] = [testRandom(1), model.vector()];
    const batch = { size: 1, inputs: Float32Array.of(1), labels: Float32Array.of(0.5) };
    const loss = (x) => (f(x) - 0.5) ** 2;
    for (let trial = 0; trial < 40; trial++) {
      const [x, h] = [Math.fround(6 * random.uniform() - 3), 1e-4];
      model.weights.fill(x);
      model.backward(batch);
      model.curvature(curvature);
      const actual = [model.predict(batch)[0], read(model, model.gradient)[0], read(model, curvature)[0]];
      const expected = [f(x), (loss(x + h) - loss(x - h)) / (2 * h), (loss(x + h) - 2 * loss(x) + loss(x - h)) / h / h];
      for (const [order, value] of expected.entries()) {
        expect(Math.abs(actual[order] - value) / (1 + Math.abs(value)), `order ${order} at ${x}`).toBeLessThan(2e-5);
      }
    }
  };
  withModel("wasm", check, shape, [dense(1, { bias: false }), activation(formula)]);
});

test.each([
  ["sin", 8000, Math.sin, () => 2e-7],
  ["cos", 8000, Math.cos, () => 2e-7],
  ["gelu", 8, (x) => x * normalCdf(x), (x) => 3e-7 * Math.abs(x)],
])("%s is right to float32's rounding up to %i", (name, reach, f, allowed) => {
  const random = testRandom(2);
  const inputs = Float32Array.from({ length: 5000 }, () => reach * (2 * random.uniform() - 1) ** 3);
  const outputs = withModel(
    "wasm",
    (model) => [...model.predict({ size: inputs.length, inputs })],
    { input: [1, 1, 1], outputs: 1, loss: "squared-error" },
    [activation(name)],
  );
  expect(Math.max(...outputs.map((y, at) => Math.abs(y - f(inputs[at])) / allowed(inputs[at])))).toBeLessThan(1);
});

test("native code and wasm give the same bits, and a function that is infinite at zero leaves the padding clean", () => {
  const shape = classifier(2, 2, 1);
  const layers = [
    conv(5, 1),
    layerNorm(),
    activation((x) => [x.sin(), x.cos(), x.square().log()]),
    dense(19),
    activation("gelu"),
    dense(3),
  ];
  const train = (model) => {
    model.backward(batchFor(shape, 3));
    return model.gradient.edit((values) => [...values, ...model.predict(batchFor(shape, 3))]);
  };
  const [first, ...others] = TARGETS.slice(0, 2).map((target) => withModel(target, train, shape, layers));
  expect(first.every(Number.isFinite)).toBe(true);
  for (const other of others) expect(other).toEqual(first);
});
