// Methods that hold the size of the weights, or of their steps.
import { describe, expect, it } from "vitest";
import { adamw, sgd } from "../../plain/index.ts";
import { adamOracle, distance, expectSteps, rig, SMALL, sum, trace } from "../../plain/test/rig.ts";
import { muon, normalizeProject, spectral, weightClipping } from "../index.ts";

const base = { id: "sgd", params: { stepSize: 0.1 } };
const dense = (units, activation) => ({ kind: "dense", units, activation });
const norm = { kind: "layer-norm" };
const activation = (name) => ({ kind: "activation", function: name });
const NORMED = { ...SMALL, layers: [dense(6), norm, activation("relu"), dense(5), norm, activation("relu"), dense(3)] };

const dot = (a, b) => sum(a.map((value, at) => value * b[at]));
const partOf = (values, places, { offset }) => values.filter((_, at) => places[at].offset === offset);

/** The singular value decomposition of a flat matrix by one-sided Jacobi rotations, the largest value first. */
function svd(values, columns) {
  const left = Array.from({ length: columns }, (_, column) => values.filter((_, at) => at % columns === column));
  const right = left.map((_, i) => left.map((_, j) => Number(i === j)));
  for (let sweep = 0; sweep < 20; sweep++) {
    for (let i = 0; i < columns; i++) {
      for (let j = 0; j < i; j++) {
        const angle = Math.atan2(2 * dot(left[i], left[j]), dot(left[j], left[j]) - dot(left[i], left[i])) / 2;
        const mix = (a, b, sign) => a.map((value, at) => Math.cos(angle) * value + sign * Math.sin(angle) * b[at]);
        for (const side of [left, right]) [side[j], side[i]] = [mix(side[j], side[i], 1), mix(side[i], side[j], -1)];
      }
    }
  }
  return left
    .map((scaled, at) => {
      const size = Math.hypot(...scaled);
      return { size, entry: (row, column) => (size > 0 ? (scaled[row] / size) * right[at][column] : 0) };
    })
    .sort((a, b) => b.size - a.size);
}

it.each([
  [weightClipping, { bound: 0.5 }, { bound: 1000 }],
  [spectral, { strength: 0.1 }, { strength: 0 }],
])("wrapper %# differs from its base, and is the same at no strength", (definition, strong, none) => {
  for (const plain of [sgd, adamw]) {
    const train = (params) => rig(definition, { base: { id: plain.id, params: {} }, ...params }).train(10);
    const alone = rig(plain).train(10);
    expect(distance(train(none), alone)).toBe(0);
    expect(distance(train(strong), alone)).toBeGreaterThan(1e-3);
  }
});

it("weight-clipping bounds weights and biases by their layer's fan-in, and spares norms", () => {
  const limits = [7, 0, 6, 0, 5].map((fanIn) => 0.7 / Math.sqrt(fanIn));
  const clip = (value, limit) => Math.max(-limit, Math.min(limit, value));
  const oracle =
    (_, { places }) =>
    ({ w, g }) =>
      places.map(({ layer }, at) => clip(w[at] - 0.1 * g[at], limits[layer]));
  expectSteps(weightClipping, { base, bound: 0.7 }, oracle, NORMED);
});

describe("spectral", () => {
  const still = { id: "sgd", params: { stepSize: 1e-30 } };

  it("adds the gradient that each matrix's exact top singular pair gives, once its iteration has settled", () => {
    const { model, hooks, places, read, sample, train } = rig(spectral, { base: still, strength: 0.5 });
    train(150);
    model.backward(sample());
    const [w, g] = [read(model.weights), read(model.gradient)];
    hooks.step();
    const expected = places.map((place, at) => {
      const own = partOf(w, places, place);
      if (place.role === "bias") return g[at] + 0.5 * 4 * dot(own, own) * w[at];
      const [{ size, entry }] = svd(own, place.units);
      return g[at] + 0.5 * 4 * size * (size ** 2 - 1) * entry(place.input, place.unit);
    });
    expect(distance(read(model.gradient), expected)).toBeLessThan(1e-5);
  });

  it("finds the singular value of a matrix that starts at zero", () => {
    const options = { ...SMALL, layers: [{ ...dense(3), init: "zero", bias: false }] };
    const weights = rig(spectral, { base: { id: "sgd", params: { stepSize: 0.002 } }, strength: 20 }, options).train(
      100,
    );
    expect(svd(weights, 3)[0].size).toBeCloseTo(1, 1);
  });
});

it("muon applies its quintic to the singular values of tall and wide hidden matrices, and AdamW to the rest", () => {
  const quintic = (x) => 3.4445 * x - 4.775 * x ** 3 + 2.0315 * x ** 5;
  const oracle = (params, { places, model }) => {
    const [adam, mean] = [adamOracle(params), trace(0.95)];
    return ({ w, g, t }) => {
      const ahead = mean(g).map((m, at) => 0.05 * g[at] + 0.95 * m);
      const parts = [0, 2].map((at) => svd(partOf(ahead, places, model.tensors[at]), model.tensors[at].units));
      return adam(g, t).map((direction, at) => {
        const { layer, role, input, unit, inputs, units } = places[at];
        if (layer === 2 || role === "bias") return w[at] - 0.001 * (0.5 * w[at] + direction);
        const total = Math.hypot(...parts[layer].map(({ size }) => size)) + 1e-7;
        const flattened = (size) => [1, 2, 3, 4, 5].reduce(quintic, size / total);
        const step = sum(parts[layer].map(({ size, entry }) => flattened(size) * entry(input, unit)));
        return w[at] - 0.01 * (0.5 * w[at] + Math.sqrt(Math.max(1, units / inputs)) * step);
      });
    };
  };
  const options = { ...SMALL, layers: [dense(4, "tanh"), dense(9, "tanh"), dense(3)], batchSize: 8 };
  expectSteps(muon, { stepSize: 0.01, adamShare: 0.1, weightDecay: 0.5, epsilon: 1e-4 }, oracle, options);
});

describe("normalize-project", () => {
  it("steps, returns each matrix to its first norm, and decays gains and offsets", () => {
    const { model, hooks, places, read, sample } = rig(normalizeProject, { base, normDecay: 0.2 }, NORMED);
    const first = read(model.weights);
    for (let step = 0; step < 5; step++) {
      const batch = sample();
      model.backward(batch);
      const g = read(model.gradient);
      const moved = read(model.weights).map((value, at) => value - 0.1 * g[at]);
      const size = (values, place) => Math.hypot(...partOf(values, places, place));
      const expected = places.map((place, at) => {
        if (place.role === "weight") return (moved[at] * size(first, place)) / size(moved, place);
        return place.role === "bias" ? moved[at] : 0.8 * moved[at] + (place.role === "scale" ? 0.2 : 0);
      });
      hooks.learn(batch);
      expect(distance(read(model.weights), expected)).toBeLessThan(2e-6);
    }
  });

  it("learns on a model without norms just as on the same weights with them", () => {
    const convolution = { kind: "convolution", units: 2, size: 1 };
    const block = (...layers) => ({ kind: "residual", layers });
    const head = dense(3, "tanh");
    const [bare, normed] = [
      [
        { ...convolution, activation: "relu" },
        block({ ...convolution, activation: "tanh" }),
        dense(5),
        activation("gelu"),
        head,
      ],
      [
        convolution,
        norm,
        activation("relu"),
        block(convolution, norm, activation("tanh")),
        dense(5),
        norm,
        activation("gelu"),
        head,
      ],
    ].map((layers) => ({ shape: { ...SMALL.shape, input: [2, 2, 1] }, layers }));
    const [given, expected] = [rig(normalizeProject, { base }, bare), rig(normalizeProject, { base }, normed)];
    for (let step = 0; step < 5; step++) for (const { hooks, sample } of [given, expected]) hooks.learn(sample());
    expect([...given.hooks.predict(given.sample())]).toEqual([...expected.model.predict(expected.sample())]);
  });
});
