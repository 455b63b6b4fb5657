import { createRandom } from "@perennial/core";
import { LuDecomposition, Matrix, pseudoInverse, solve } from "ml-matrix";
import { describe, expect, it } from "vitest";
import { sgd } from "../../plain/index.ts";
import { distance, rig, SMALL, sum } from "../../plain/test/rig.ts";
import { generalizedTd } from "../index.ts";
import { injected, linear, write } from "./support.ts";

const td = injected(generalizedTd);

const one = (inputs, label, head = 0) => ({
  size: 1,
  inputs: Float32Array.from(inputs),
  labels: Float32Array.of(label),
  heads: Int32Array.of(head),
});

const weightsOf = (subject) => subject.read(subject.model.weights);

function learned(params, steps, options = SMALL) {
  const subject = rig(td, params, options);
  for (let step = 0; step < steps; step++) subject.hooks.learn(subject.sample());
  return weightsOf(subject);
}

const softmax = (logits) => logits.map((logit) => 1 / sum(logits.map((other) => Math.exp(other - logit))));

it.each([
  ["classification", SMALL],
  ["regression", linear(4)],
])("in %s is the ordinary learner, one sample late, at a discount of zero", (_, options) => {
  const plain = rig(sgd, {}, options).train(30);
  expect(distance(learned({ discount: 0 }, 31, options), plain)).toBeLessThan(1e-6);
  expect(distance(learned({ discount: 0.9, smoothing: 0.01 }, 31, options), plain)).toBeGreaterThan(1e-3);
});

it.each([1, 3])("follows algorithm 1 with softmax and a target network, in batches of %d", (batchSize) => {
  const [discount, targetRate, smoothing, stepSize] = [0.6, 0.3, 0.05, 0.5];
  const options = { shape: SMALL.shape, layers: [{ kind: "dense", units: 3, bias: false }], batchSize };
  const subject = rig(td, { discount, targetRate, smoothing, stepSize }, options);
  const link = (label) => [0, 1, 2].map((index) => Math.log(index === label ? 1 - 2 * smoothing : smoothing));
  const logits = (weights, x) => Matrix.rowVector(x).mmul(weights).getRow(0);
  let w = Matrix.from1DArray(7, 3, weightsOf(subject));
  let [target, chain] = [w, []];
  for (let step = 0; step < 8; step++) {
    const batch = subject.sample();
    const fresh = Array.from(batch.labels, (y, row) => ({ y, x: [...batch.inputs.slice(7 * row, 7 * row + 7)] }));
    chain = [...chain.slice(-1), ...fresh];
    const change = Matrix.zeros(7, 3);
    for (const [index, { x, y }] of chain.slice(0, -1).entries()) {
      const next = chain[index + 1];
      const goal = softmax(logits(target, next.x).map((z, at) => link(y)[at] - discount * (link(next.y)[at] - z)));
      const error = softmax(logits(w, x)).map((share, at) => (goal[at] - share) / (chain.length - 1));
      change.add(Matrix.columnVector(x).mmul(Matrix.rowVector(error)));
    }
    w = Matrix.add(w, change.mul(stepSize));
    target = Matrix.mul(target, 1 - targetRate).add(Matrix.mul(w, targetRate));
    subject.hooks.learn(batch);
    expect(distance(weightsOf(subject), w.to1DArray())).toBeLessThan(2e-6);
  }
});

it("keeps the plain label where the next sample is predicted exactly, or has another head", () => {
  const after = (discount, options, next) => {
    const subject = rig(td, { discount, smoothing: 0.01, targetRate: 1 }, options);
    subject.model.weights.fill(0.5);
    for (const batch of [one([1, -2], 1), next]) subject.hooks.learn(batch);
    return weightsOf(subject);
  };
  expect(after(0.9, linear(2), one([1, 3], 2))).toEqual(after(0, linear(2), one([1, 3], 2)));
  expect(after(0.9, linear(2), one([1, 3], 5))).not.toEqual(after(0, linear(2), one([1, 3], 5)));
  const shape = { input: [1, 1, 2], outputs: 5, heads: [2, 3], loss: "cross-entropy" };
  const headed = { shape, layers: [{ kind: "dense", units: 5 }] };
  expect(after(0.9, headed, one([1, 3], 2, 1))).toEqual(after(0, headed, one([1, 3], 2, 1)));
  expect(after(0.9, headed, one([1, 3], 0))).not.toEqual(after(0, headed, one([1, 3], 0)));
});

it("gives its target network the model's batch statistics", () => {
  const layers = [{ kind: "batch-norm" }, { kind: "dense", units: 3 }];
  const after = (targetRate) =>
    learned({ discount: 0.9, smoothing: 0.1, stepSize: 0.1, targetRate }, 20, { ...SMALL, layers, batchSize: 4 });
  expect(distance(after(0.999999), after(1))).toBeLessThan(1e-5);
  expect(distance(after(0.01), after(1))).toBeGreaterThan(1e-3);
});

describe("linear TD", () => {
  const TRANSITIONS = {
    random: ({ random }) => random.uniform(),
    uniform: () => 1,
    far: ({ gap }) => 1 - Math.exp(-(gap ** 2) / 2),
    close: ({ gap }) => Math.exp(-(gap ** 2) / 2),
    deficient: ({ random, last }) => (last ? 0 : random.uniform()),
  };

  /** Appendix B.1, with the closed forms of both solutions. */
  function problem(n, d, seed, noise = 0.1) {
    const random = createRandom([seed, d]);
    const X = Matrix.zeros(n, d).apply(function (row, column) {
      this.set(row, column, random.normal());
    });
    const labels = X.sum("row").map((value) => value + noise * random.normal());
    const y = Matrix.columnVector(labels);
    const chain = (kind) => {
      const weight = (from, to) => TRANSITIONS[kind]({ random, gap: labels[from] - labels[to], last: to === n - 1 });
      const P = new Matrix(labels.map((_, from) => labels.map((_, to) => weight(from, to))));
      const totals = P.sum("row");
      P.divColumnVector(totals);
      // Exact for a symmetric kernel, which may mix slowly. The others mix at once.
      let stationary = Matrix.rowVector(totals).div(sum(totals));
      for (let step = 0; step < 15; step++) stationary = stationary.mmul(P);
      return { P, stationary: stationary.getRow(0) };
    };
    /** A⁺b, and the product with A⁺, which turns an expected update into the way that is left to go. */
    const solution = ({ P, stationary }, discount) => {
      const left = X.transpose().mmul(Matrix.eye(n).sub(Matrix.mul(P, discount)).mulColumnVector(stationary));
      const A = left.mmul(X);
      const [inverse, lu] = d < n ? [undefined, new LuDecomposition(A)] : [pseudoInverse(A, 1e-14)];
      const divide = (vector) => inverse?.mmul(vector) ?? lu.solve(vector);
      return { weights: divide(left.mmul(y)), divide };
    };
    return {
      X,
      y,
      labels,
      chain,
      solution,
      leastSquares: d < n ? solve(X, y) : X.transpose().mmul(solve(X.mmul(X.transpose()), y)),
    };
  }

  it("comes to rest at the closed form, and not at least squares", () => {
    const { X, labels, chain, solution, leastSquares } = problem(8, 3, 0, 1);
    const { P, stationary } = chain("close");
    const subject = rig(td, { discount: 0.9, targetRate: 1, stepSize: 1 }, linear(3));
    const expectedStep = (start) => {
      const total = [0, 0, 0];
      P.apply((from, to) => {
        for (const state of [from, to]) {
          write(subject, subject.model.weights, (at) => start[at]);
          subject.hooks.learn(one(X.getRow(state), labels[state]));
        }
        for (const [at, w] of weightsOf(subject).entries())
          total[at] += stationary[from] * P.get(from, to) * (w - start[at]);
      });
      return Math.hypot(...total);
    };
    expect(expectedStep(solution({ P, stationary }, 0.9).weights.to1DArray())).toBeLessThan(1e-6);
    expect(expectedStep(leastSquares.to1DArray())).toBeGreaterThan(0.01);
  });

  it("finds the least-norm solution from zero, with more inputs than samples", () => {
    const { X, labels, leastSquares } = problem(5, 12, 0);
    const subject = rig(td, { discount: 0.9, targetRate: 1 }, linear(12));
    const random = createRandom(["states"]);
    subject.model.weights.fill(0);
    for (let step = 0; step < 8000; step++) {
      const state = random.integer(5);
      subject.hooks.learn(one(X.getRow(state), labels[state]));
    }
    expect(distance(weightsOf(subject), leastSquares.to1DArray())).toBeLessThan(1e-4);
  });

  /** The paper does not give its discount. */
  const DISCOUNT = 0.99;

  /** For each problem, the distance from least squares to the closed form, at which the plugin must be at rest. */
  function gapsOf(problems, kind) {
    const d = problems[0].X.columns;
    // The steps are too small to move a weight, so every gradient is taken at the same point.
    const subject = rig(td, { discount: DISCOUNT, targetRate: 1, stepSize: 1e-30 }, linear(d));
    const { model, hooks } = subject;
    const update = model.vector();
    return problems.map(({ X, y, chain, solution, leastSquares }) => {
      const { P, stationary } = chain(kind);
      const { weights, divide } = solution({ P, stationary }, DISCOUNT);
      write(subject, model.weights, (at) => weights.get(at, 0));
      update.fill(0);
      // An update is linear in the next sample, so the mean successor gives its expectation.
      const [nextX, nextY] = [P.mmul(X), P.mmul(y)];
      for (const [state, share] of stationary.entries()) {
        hooks.learn(one(X.getRow(state), y.get(state, 0)));
        hooks.learn(one(nextX.getRow(state), nextY.get(state, 0)));
        // The loss here has no factor of a half.
        update.addScaled(model.gradient, -share / 2);
      }
      const rest = divide(Matrix.columnVector(subject.read(update))).norm();
      // Half of the table's last digit. The plugin rounds to single precision, and A⁺ magnifies that.
      expect(rest, `${kind}: the way left from the closed form`).toBeLessThan(5e-4);
      return Matrix.sub(weights, leastSquares).norm();
    });
  }
  const tenProblems = (d) => Array.from({ length: 10 }, (_, seed) => problem(100, d, seed));

  it.each([
    [70, { random: 0.027, uniform: 0.026, far: 0.028, deficient: 0.035 }],
    [90, { random: 0.075, uniform: 0.074, far: 0.075, close: 0.249 }],
    [110, { deficient: 0.782 }],
    [130, { deficient: 0.65 }],
  ])("rests as far from least squares as table 2 says, with %d inputs", (d, published) => {
    const problems = tenProblems(d);
    for (const [kind, printed] of Object.entries(published)) {
      const gaps = gapsOf(problems, kind);
      const mean = sum(gaps) / 10;
      const standardError = Math.sqrt(sum(gaps.map((gap) => (gap - mean) ** 2)) / 9 / 10);
      expect(Math.abs(mean - printed), kind).toBeLessThan(2 * standardError);
    }
  });

  // The two cells that lie further from the table than that.
  it.each([
    ["close", 70, 0.1, 0.182],
    ["deficient", 90, 0.12, 0.172],
  ])("on the %s chain with %d inputs, rests %d from it where the table has %d", (kind, d, found) => {
    expect(sum(gapsOf(tenProblems(d), kind)) / 10).toBeCloseTo(found, 2);
  });

  it.each([110, 130])("rests at least squares with %d inputs, for any chain that visits every sample", (d) => {
    const problems = [problem(100, d, 0)];
    for (const kind of ["random", "uniform", "far", "close"]) expect(gapsOf(problems, kind)[0]).toBeLessThan(1e-10);
  });
});
