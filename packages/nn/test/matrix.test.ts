import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { crossEntropy, softmax, squaredError } from "../src/index.ts";
import { placesOf, randomBatch, read, SHAPE, TARGETS, testRandom, withModel } from "./support.ts";

const noise = (model, rows, columns, seed) => {
  const random = testRandom(seed);
  return model.matrix(rows, columns, () => 2 * random.uniform() - 1);
};

/** Compares the slope of `lossOf()` along a few directions with a central difference. */
function expectGradient(model, lossOf, seed = 0) {
  lossOf().backward();
  const [gradient, start, direction] = [model.vector(), model.vector(), model.vector()];
  gradient.copyFrom(model.gradient);
  start.copyFrom(model.weights);
  const random = testRandom(seed);
  for (const tensor of model.tensors) {
    direction.fill(0);
    direction.matrix(tensor).set(model.matrix(tensor.inputs, tensor.units, () => random.uniform() - 0.5));
    const at = (step) => {
      model.weights.addScaled(direction, step);
      const { value } = lossOf();
      model.weights.copyFrom(start);
      return value;
    };
    const slope = gradient.dot(direction);
    // A kink may lie within a step, but hardly within all three.
    const errors = [3e-2, 1e-2, 2e-3].map((step) => Math.abs((at(step) - at(-step)) / (2 * step) - slope));
    expect(Math.min(...errors)).toBeLessThan(2e-3 * (1 + Math.abs(slope)));
  }
}

const positive = (x) => x.square().add(0.5);

/** `a` and `b` are the weights of two layers of one size, and `row` is a bias. */
const OPERATIONS = {
  add: (a, b, row) => a.add(b).add(row),
  sub: (a, b, row) => row.sub(a).sub(b.sum("row")),
  mul: (a, b, row) => a.mul(b).mul(row).mul(3),
  div: (a, b, row) => a.div(positive(b)).div(positive(row)),
  "neg, oneMinus and reciprocal": (a, b) => a.neg().mul(positive(b).reciprocal().oneMinus()),
  "abs and sign": (a, b) => a.add(2).abs().add(b.sub(2).abs()).mul(b.sub(2).sign()),
  "sqrt and log": (a, b) => positive(a).sqrt().add(positive(b).log()),
  "exp and tanh": (a, b) => a.exp().add(b.tanh()),
  "sigmoid and softplus": (a, b) => a.sigmoid().add(b.mul(3).softplus()),
  pow: (a, b) => a.pow(3).add(positive(b).pow(-1.5)).add(a.pow(0)),
  bounds: (a, b, row) =>
    a
      .atLeast(b.sub(2))
      .add(a.atLeast(b.add(2)))
      .add(b.clip(row.add(2), 9))
      .add(a.atMost(row.sub(2))),
  lerp: (a, b, row) => a.lerp(b, row),
  "comparisons and select": (a, b, row, fixed) =>
    fixed
      .gt(0)
      .select(a, b)
      .add(fixed.le(0.5).select(row, 2))
      .mul(fixed.lt(0.7).add(fixed.ge(0)).add(fixed.ne(9)).add(fixed.eq(9))),
  "sum and mean": (a, b) =>
    a.sum("row").mul(b.mean("column")).add(a.mean("row")).add(b.sum("column")).add(a.mean().mul(b.sum())),
  "max and min": (a, b, _, fixed) =>
    a
      .add(fixed.mul(99))
      .max("row")
      .mul(b.add(fixed.mul(99)).min("column"))
      .div(99)
      .tanh()
      .add(a.add(fixed.mul(9)).max()),
  norm: (a, b) => a.norm("row").mul(b.norm("column")).add(a.norm()),
  logSumExp: (a, b) => a.logSumExp("row").mul(b.logSumExp("column")).add(b.logSumExp()),
  matmul: (a, b, row) => a.matmul(b).add(row.matmul(a)).add(b.matmul(row.transpose())),
  transpose: (a, b, row) =>
    a.transpose().matmul(b.tanh().transpose()).add(a.matmul(a.transpose())).add(row.matmul(b.transpose())).transpose(),
  "pick and append": (a, b) => a.pickRows([2, 0, 2]).append(b).pickColumns([1, 1, 0]),
  detach: (a, b, _, fixed) => a.mul(fixed.detach()).add(b),
};

// 3 is multiplied in a plain loop, and 70 by kernels of every kind.
test.each(Object.keys(OPERATIONS))("the gradient of %s matches finite differences", (name) => {
  const check = (size, seed) => {
    const layers = [0, 1].map(() => ({ kind: "dense", units: size }));
    const use = (model) => {
      const [a, row, b] = model.tensors.map((tensor) => model.weights.matrix(tensor));
      for (const [index, view] of [a, row, b].entries())
        view.set(noise(model, view.rows, size, seed + index).mul(size > 9 ? 0.2 : 1));
      const loss = () => {
        const result = OPERATIONS[name](a, b, row, noise(model, size, size, seed + 3));
        return result
          .mul(noise(model, result.rows, result.columns, seed + 4))
          .sum()
          .div(size);
      };
      expectGradient(model, loss, seed);
    };
    withModel("wasm", use, { input: [1, 1, size], outputs: size, loss: "cross-entropy" }, layers);
  };
  const sizes = /matmul|transpose/.test(name) ? [3, 70] : [3, 5];
  fc.assert(fc.property(fc.constantFrom(...sizes), fc.nat(1000), check), { seed: 3, numRuns: 6 });
});

test("values are those of plain arithmetic", () => {
  withModel("wasm", (model) => {
    const x = model.matrix(2, 3, [1, -2, 3, 0, 4, -6]);
    const seen = [
      x.sum("row"),
      x.mean("column"),
      x.min("row"),
      x.norm("column").square(),
      x.pow(3),
      x.transpose(),
      x
        .clip(-1, 3)
        .append(x.pickRows([0]))
        .pickColumns([2]),
    ];
    const wanted = [
      [2, -2],
      [0.5, 1, -1.5],
      [-2, -6],
      [1, 20, 45],
      [1, -8, 27, 0, 64, -216],
      [1, 0, -2, 4, 3, -6],
      [3, -1, 3],
    ];
    expect(seen.map(({ values }) => [...values])).toEqual(
      wanted.map((row) => row.map((value) => expect.closeTo(value, 4))),
    );
    expect(x.mul(1000).logSumExp().value).toBe(4000);
    expect(x.pickRows([]).mean().value).toBe(0);
  });
});

function products(target) {
  return withModel(target, (model) =>
    [
      [40, 33, 21],
      [1, 70, 90],
      [90, 70, 1],
      [70, 1, 90],
    ].flatMap(([rows, terms, columns], seed) => {
      const [a, b] = [noise(model, rows, terms, seed), noise(model, terms, columns, seed + 9)];
      const stored = (x) => model.matrix(x.columns, x.rows, x.transpose().values).transpose();
      return [a, stored(a)].flatMap((left) =>
        [b, stored(b)].map((right) => ({ a, b, values: left.matmul(right).values })),
      );
    }),
  );
}

test("products of every shape and storage are right, with the same bits on native code", () => {
  const found = products("wasm");
  for (const { a, b, values } of found) {
    const error = (value, at) => {
      const [row, column] = [Math.floor(at / b.columns), at % b.columns];
      for (let term = 0; term < a.columns; term++)
        value -= a.values[row * a.columns + term] * b.values[term * b.columns + column];
      return Math.abs(value);
    };
    expect(Math.max(...values.map(error))).toBeLessThan(1e-5);
  }
  expect(products(TARGETS[1] ?? "wasm").map(({ values }) => values)).toEqual(found.map(({ values }) => values));
});

const HEADS = { ...SHAPE, outputs: 5, heads: [2, 3] };
const SMOOTH = [
  { kind: "dense", units: 9, activation: "tanh" },
  { kind: "dense", units: 5 },
];
const withHeads = (seed, size) => {
  const batch = randomBatch(seed, size);
  const heads = Int32Array.from(batch.labels, (_, row) => row % 2);
  return { ...batch, heads, labels: batch.labels.map((label, row) => label % HEADS.heads[heads[row]]) };
};
const onHeads = (use) => withModel("wasm", use, HEADS, SMOOTH);
const close = (values) => values.map((value) => expect.closeTo(value, 6));

describe("with heads", () => {
  test("cross-entropy is the model's own loss, also where several traces share it", () => {
    onHeads((model, network) => {
      const [whole, { inputs, labels, heads }] = [withHeads(1, 6), withHeads(1, 6)];
      const loss = model.backward(whole);
      const wanted = read(model, model.gradient);
      const part = (from, to) => ({
        size: to - from,
        inputs: inputs.slice(11 * from),
        labels: labels.slice(from),
        heads: heads.slice(from),
      });
      const parts = [part(0, 1), part(1, 1), part(1, 6)];
      const sum = (lossOf) => parts.map((batch) => lossOf(batch).mul(batch.size / 6)).reduce((a, b) => a.add(b));
      // In one pass, and then, since each value is looked at, in a pass each.
      for (const look of [false, true]) {
        const before = network.workshop.usage.gradientEvaluations;
        const total = sum((batch) => {
          const own = crossEntropy(model.trace(batch), batch);
          return look && own.value >= 0 ? own : own.mul(1);
        });
        expect([total.backward(), model.lastLoss()]).toEqual(close([loss, loss]));
        expect(read(model, model.gradient)).toEqual(close(wanted));
        expect(network.workshop.usage.gradientEvaluations - before).toBe(6);
      }
    });
  });

  test("masks, weights and soft targets have their closed forms", () => {
    onHeads((model) => {
      const batch = { size: 2, labels: Float32Array.of(1, 2), heads: Int32Array.of(0, 1) };
      const logits = model.matrix(2, 5, [1, 3, 9, 9, 9, 9, 9, 1, 2, 5].map(Math.log));
      const mask = model.matrix(1, 5, [1, 1, 1, 0, 1]);
      expect([...softmax(logits, batch, { mask }).values]).toEqual(
        close([1 / 4, 3 / 4, 0, 0, 0, 0, 0, 1 / 6, 0, 5 / 6]),
      );
      expect([...softmax(logits, batch, { head: 0 }).values]).toEqual(
        close([1 / 4, 3 / 4, 0, 0, 0, 0.5, 0.5, 0, 0, 0]),
      );
      const each = [Math.log(4 / 3), Math.log(8 / 5)];
      expect([...crossEntropy(logits, batch, { bySample: true }).values]).toEqual(close(each));
      expect(crossEntropy(logits, batch, { weights: model.matrix(2, 1, [3, 0]) }).value).toBeCloseTo(1.5 * each[0], 6);
      const soft = crossEntropy(logits, batch, { targets: model.matrix(1, 5, 0.5), mask, bySample: true });
      expect([...soft.values]).toEqual(close([-Math.log(3 / 16) / 2, -Math.log(5 / 36) / 2]));
      expect([...model.targets(batch).values]).toEqual([0, 1, 0, 0, 0, 0, 0, 0, 0, 1]);
      expect(squaredError(model.matrix(2, 2, [1, 2, 3, 4]), 1).value).toBe(3.5);
    });
  });

  test("every loss matches finite differences", () => {
    const check = (seed, size) =>
      onHeads((model) => {
        const batch = withHeads(seed, size);
        const [soft, weights] = [noise(model, size, 5, seed).abs(), noise(model, size, 1, seed + 1)];
        const mask = model.targets(batch).add(soft.gt(0.3));
        const loss = () => {
          const outputs = model.trace(batch);
          return crossEntropy(outputs, batch, { mask, weights })
            .add(crossEntropy(outputs.div(2), batch, { targets: soft, mask, head: 1 }))
            .add(squaredError(softmax(outputs, batch, { mask }), soft, { weights }));
        };
        expectGradient(model, loss, seed);
      });
    fc.assert(fc.property(fc.nat(1000), fc.integer({ min: 1, max: 6 }), check), { seed: 4, numRuns: 8 });
  });
});

test("a loss on any layer's features, over passes that cannot be shared, matches finite differences", () => {
  const shape = { input: [4, 4, 2], outputs: 3, loss: "cross-entropy" };
  const convolution = { kind: "convolution", units: 3, size: 3, padding: 1, activation: "tanh" };
  const layers = [
    convolution,
    { kind: "residual", layers: [convolution, { kind: "batch-norm" }] },
    { kind: "average-pool", size: 2 },
    { kind: "dense", units: 3 },
  ];
  const use = (model) => {
    const batches = [3, 2].map((size) => ({ size, inputs: noise(model, size, 32, size).values }));
    const loss = () =>
      batches
        .flatMap((batch) => {
          const trace = model.trace(batch);
          return [trace, ...model.layers.map(({ index }) => trace.features(index))];
        })
        .map((part, seed) => part.mul(noise(model, part.rows, part.columns, seed)).mean())
        .reduce((a, b) => a.add(b));
    expect(model.trace(batches[0]).features(0).values).toEqual(batches[0].inputs);
    expect(model.trace(batches[0]).features().columns).toBe(12);
    expectGradient(model, loss);
  };
  withModel("wasm", use, shape, layers);
});

test("a penalty adds to the gradient, and a view writes its own tensor alone", () => {
  withModel("wasm", (model) => {
    const loss = model.backward(randomBatch(1));
    const [gradient, weights] = [read(model, model.gradient), read(model, model.weights)];
    const penalty = model.weights.matrix(model.tensors[2]).square().sum().backward({ add: true });
    const places = placesOf(model);
    expect(read(model, model.gradient)).toEqual(
      close(places.map(({ tensor }, at) => gradient[at] + (tensor === 2 ? 2 * weights[at] : 0))),
    );
    expect(model.lastLoss()).toBe(loss + penalty);
    model.weights.matrix(model.tensors[0]).addScaled(model.matrix(11, 1, 2).matmul(model.matrix(1, 21, 3)), 0.5);
    expect(read(model, model.weights)).toEqual(
      close(places.map(({ tensor }, at) => weights[at] + (tensor === 0 ? 3 : 0))),
    );
    const squares = read(model, model.weights).reduce((sum, value) => sum + value * value, 0);
    expect(model.weights.dot(model.weights)).toBeCloseTo(squares, 1);
  });
});

test("a trace keeps the numbers of its moment, whatever changes before they are read", () => {
  withModel("wasm", (model) => {
    const batch = randomBatch(1, 2);
    const wanted = model.predict(batch).slice();
    const [trace, table] = [model.trace(batch), { rows: 1, columns: 1, values: Float32Array.of(0) }];
    const [sum, first] = [trace.add(table), model.weights.matrix(model.tensors[1]).add(0)];
    batch.inputs.fill(7);
    table.values.fill(7);
    model.weights.fill(7);
    expect(sum.values).toEqual(wanted);
    expect(first.values).not.toContain(7);
  });
});

const BATCH = randomBatch(1, 2);

test.each([
  [/written to after trace/, (model) => [model.trace(BATCH).sum(), model.weights.fill(0)][0].backward()],
  [
    /too old/,
    (model) =>
      Array.from({ length: 9 }, () => model.trace(BATCH).sum())
        .slice(0, 1)
        .concat(Array.from({ length: 9 }, () => model.trace(BATCH).values))[0]
        .backward(),
  ],
  [
    /changed since matmul/,
    (model) =>
      [
        model.trace(BATCH).features().matmul(model.gradient.matrix(model.tensors[2])).sum(),
        model.backward(BATCH),
      ][0].backward(),
  ],
  [/no gradient/, (model) => model.trace(BATCH).detach().sum().backward()],
  [/needs a single number.*2 x 3/, (model) => model.trace(BATCH).backward()],
  [/2 x 3 and 3 x 2.*matmul/, (model) => model.trace(BATCH).mul(model.matrix(3, 2))],
  [/need transpose/, (model) => model.trace(BATCH).matmul(model.matrix(2, 3))],
  [/got undefined/, (model) => model.trace(BATCH).mul(undefined)],
  [/operators/, (model) => model.trace(BATCH) * 2],
  [/plain numbers/, (model) => crossEntropy(model.forward(BATCH), BATCH)],
  [/and 3 samples/, (model) => crossEntropy(model.trace(BATCH), randomBatch(1, 3))],
  [/own label/, (model) => crossEntropy(model.trace(BATCH), BATCH, { mask: model.matrix(1, 3) }).value],
  [/came with no loss/, (model) => [model.forward(BATCH), model.backwardFrom(Array(6).fill(1)), model.lastLoss()]],
])("a mistake is named: %s", (message, mistake) => {
  expect(() => withModel("wasm", mistake)).toThrow(message);
});
