import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { placesOf, randomBatch, read, testRandom, withModel } from "./support.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** Each operation twice: as a rule writes it, and on plain numbers. All are smooth, so that errors stay small. */
const ELEMENTWISE = {
  add: [(a, b) => a.add(b), (a, b) => a + b],
  sub: [(a, b) => a.sub(b), (a, b) => a - b],
  mul: [(a, b) => a.mul(b).mul(0.5), (a, b) => (a * b) / 2],
  div: [(a, b) => a.div(b.square().add(1)), (a, b) => a / (b * b + 1)],
  root: [(a) => a.abs().add(1).sqrt().log(), (a) => Math.log(Math.sqrt(Math.abs(a) + 1))],
  exp: [(a) => a.tanh().exp().neg(), (a) => -Math.exp(Math.tanh(a))],
  sigmoid: [(a) => a.sigmoid().oneMinus().pow(3), (a) => (1 / (1 + Math.exp(a))) ** 3],
  power: [(a) => a.abs().add(1).pow(-0.7), (a) => (Math.abs(a) + 1) ** -0.7],
  clip: [(a, b) => a.clip(-0.2, 0.4).lerp(b, 0.25), (a, b) => 0.75 * Math.min(Math.max(a, -0.2), 0.4) + 0.25 * b],
  select: [(a, b) => a.gt(b).select(a, b), Math.max],
  sign: [
    (a) =>
      a
        .sign()
        .mul(a)
        .mul(a.ge(0).sub(a.lt(0))),
    (a) => a,
  ],
};
const REDUCTIONS = {
  sum: [(a, span) => a.tanh().sum(span).mul(0.01), (values) => sum(values.map(Math.tanh)) / 100],
  mean: [(a, span) => a.mean(span), (values) => sum(values) / values.length],
  max: [(a, span) => a.max(span), (values) => Math.max(...values)],
  min: [(a, span) => a.min(span), (values) => Math.min(...values)],
  norm: [(a, span) => a.norm(span).mul(0.1), (values) => Math.hypot(...values) / 10],
};

const instruction = fc.record({
  name: fc.constantFrom(...Object.keys(ELEMENTWISE), ...Object.keys(REDUCTIONS), "set", "set", "set", "set"),
  a: fc.nat(3),
  b: fc.nat(30),
  span: fc.constantFrom("network", "layer", "tensor", "row"),
});

/** Runs a random straight-line program. `a` picks among the latest values and `b` among all. */
function execute(program, values, { elementwise, reduce, set }) {
  for (const { name, a, b, span } of program) {
    const [first, second] = [values.at(-1 - a), values[b % values.length]];
    if (name === "set") set(b % 2, first);
    else values.push(name in ELEMENTWISE ? elementwise(name, first, second) : reduce(name, first, span));
  }
  return values.at(-1);
}

test("any rule computes what its formulas say, however it is split into sweeps", () => {
  const property = fc.property(fc.array(instruction, { minLength: 4, maxLength: 14 }), fc.boolean(), (program, many) =>
    withModel("wasm", (model) => {
      const places = placesOf(model);
      const random = testRandom(3);
      const vectors = [model.vector(), model.vector()];
      for (const vector of vectors) vector.edit((values) => values.set(values.map(() => random.uniform() - 0.5)));
      const [byLayer, byUnit] = [model.scalars("layer"), model.unitValues()];
      byLayer.values.set([0.3, -0.6]);
      for (const layer of [0, 1]) byUnit.of(layer).set(byUnit.of(layer).map((_, unit) => unit / 20 - layer));
      const batch = randomBatch(1, many ? 5 : 1);
      model.backward(batch);

      const wanted = vectors.map((vector) => read(model, vector));
      const leaves = [
        places.map(({ layer }) => byLayer.values[layer]),
        places.map(({ layer, unit }) => unit / 20 - layer),
        ...wanted,
        read(model, model.weights),
        read(model, model.gradient),
      ];
      wanted[2] = execute(program, leaves, {
        elementwise: (name, a, b) => a.map((value, at) => ELEMENTWISE[name][1](value, b[at])),
        reduce(name, a, span) {
          const groups = {};
          for (const [at, place] of places.entries()) groups[place[span]] = [...(groups[place[span]] ?? []), a[at]];
          const totals = new Map(Object.entries(groups).map(([key, values]) => [key, REDUCTIONS[name][1](values)]));
          return places.map((place) => totals.get(String(place[span])));
        },
        set: (index, value) => wanted.splice(index, 1, value),
      });

      model.backward(batch);
      model.rule(({ w, g }) =>
        execute(program, [byLayer, byUnit, vectors[0].mul(1), vectors[1].mul(1), w, g], {
          elementwise: (name, a, b) => ELEMENTWISE[name][0](a, b),
          reduce: (name, a, span) => REDUCTIONS[name][0](a, span),
          set: (index, value) => vectors[index].set(value),
        }),
      )();
      for (const [index, vector] of [...vectors, model.weights].entries()) {
        const got = read(model, vector);
        expect(Math.max(...got.map((value, at) => Math.abs(value - wanted[index][at])))).toBeLessThan(2e-5);
        // The padding would add to this, had anything been written there.
        expect(vector.dot(vector) / (sum(got.map((value) => value * value)) + 1e-30)).toBeLessThan(1.0001);
      }
    }),
  );
  fc.assert(property, { seed: 7, numRuns: 120 });
});

test("reads after set see the new value, and scalars carry from step to step", () => {
  withModel("wasm", (model) => {
    const [trace, steps, totals] = [model.vector(1), model.scalar(), model.scalars("layer")];
    const rule = model.rule(() => {
      steps.set(steps.add(1));
      trace.set(trace.mul(steps));
      totals.set(trace.sum("layer"));
    });
    for (let step = 0; step < 4; step++) rule();
    expect([steps.value, ...totals.values]).toEqual([4, 24 * 12 * 21, 24 * 22 * 3]);
  });
});

test("a running mean corrects its bias, also after a reset", () => {
  withModel("wasm", (model) => {
    const [mean, sample, result] = [model.runningMean(0.5), model.scalar(4), model.vector()];
    const push = model.rule(() => void result.set(mean.push(sample)));
    const after = (value) => {
      sample.value = value;
      push();
      return read(model, result)[0];
    };
    expect([after(4), after(1)]).toEqual([4, 2]);
    mean.reset();
    expect(after(9)).toBe(9);
  });
});

test("a decaying trace reaches zero without passing through subnormal numbers", () => {
  withModel("wasm", (model) => {
    const trace = model.vector(1);
    const decay = model.rule(() => void trace.set(trace.mul(0.9)));
    const history = Array.from({ length: 1100 }, () => {
      decay();
      return trace.edit((values) => values[0]);
    });
    expect(history.filter((value) => value > 0 && value < 2 ** -126)).toEqual([]);
    expect(history.at(-1)).toBe(0);
  });
});

describe("a misuse says what to write", () => {
  test.each([
    ["an operator", ({ w, g }) => w - 0.1 * g, /a\.add\(b\), a\.sub\(b\)/],
    ["Math", ({ g }) => Math.sqrt(g), /a\.sqrt\(\)/],
    ["a missing parameter", ({ w }) => w.mul(undefined), /spelling/],
    ["a missing constant", ({ w, constant }) => w.mul(constant(undefined)), /spelling/],
    ["max of two", ({ w }) => w.max(0), /atLeast/],
    ["another library's name", ({ g }) => g.clamp(-1, 1), /a\.clip\(floor, ceiling\)/],
    ["assigning the weights", ({ w, g }) => w.set(g), /return the new weights/],
    ["no result", ({ w }) => void w.mul(2), /Return the new weights/],
    ["a view", (_, model) => void model.weights.view(), /inside a rule/],
    ["a scalar's number", ({ w }, model) => w.mul(model.scalar().value), /runs only once/],
    ["a vector in a scalar", ({ g }, model) => void model.scalar().set(g), /Reduce it first/],
  ])("%s", (_, rule, message) => {
    withModel("wasm", (model) => expect(() => model.rule((inputs) => rule(inputs, model))).toThrow(message));
  });

  test.each([undefined, "layers", "row"])("scalars for each %s", (per) => {
    withModel("wasm", (model) => expect(() => model.scalars(per)).toThrow(/"layer" or "tensor"/));
  });

  test("an operation outside a rule", () => {
    withModel("wasm", (model) => expect(() => model.weights.mul(2)).toThrow(/only inside model\.rule/));
  });
});
