// Section 4.1 and appendix J: how well the estimates rank weights, while SGD learns the sum of two of five inputs.
import { expect, it } from "vitest";
import { sgd } from "../../plain/index.ts";
import { distance, rig, sum } from "../../plain/test/rig.ts";
import { weightUtility } from "../gate.ts";

const problem = (activation, seed) => ({
  seed,
  shape: { input: [1, 1, 5], outputs: 1, loss: "squared-error" },
  layers: [
    { kind: "dense", units: 50, activation, init: "he" },
    { kind: "dense", units: 1, init: "he" },
  ],
});

/** Ties share their mean rank. */
function ranks(values) {
  const sorted = Float64Array.from(values).sort();
  return values.map((value) => (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2);
}

function spearman(first, second) {
  const [a, b] = [first, second].map((values) => ranks(values).map((rank) => rank - (values.length - 1) / 2));
  return sum(a.map((value, at) => value * b[at])) / Math.hypot(...a) / Math.hypot(...b);
}

/** Equation 1: the rise in the loss when one weight is set to zero. */
function trueUtilities(model, places, batch) {
  const loss = model.loss(batch);
  return places.map(({ at }) => {
    const swap = (value) =>
      model.weights.edit((weights) => {
        const old = weights[at];
        weights[at] = value;
        return old;
      });
    const weight = swap(0);
    const without = model.loss(batch);
    swap(weight);
    return without - loss;
  });
}

/** The true utilities and three estimates of them, at every hundredth step. */
function utilities(options, steps) {
  const { model, hooks, places, read, sample } = rig(sgd, { stepSize: 0.01 }, options);
  const [curvature, first, second] = [model.vector(), model.vector(), model.vector()];
  const estimate = model.rule(({ w, g }) => {
    first.set(weightUtility(w, g));
    second.set(weightUtility(w, g, curvature));
  });
  const measured = [];
  for (let step = 0; step < steps; step++) {
    const inputs = sample().inputs.map((value) => value / 2);
    const batch = { size: 1, inputs, labels: Float32Array.of(inputs[0] + inputs[1]) };
    const truth = step % 100 === 0 && trueUtilities(model, places, batch);
    model.backward(batch);
    if (truth) {
      model.curvature(curvature);
      estimate();
      measured.push({ truth, second: read(second), first: read(first), magnitude: read(model.weights).map(Math.abs) });
    }
    hooks.step();
  }
  return measured;
}

it("second-order utility is the true utility where the loss is quadratic in each weight", () => {
  const [{ truth, first, second }] = utilities(problem("none", 0), 1);
  expect(distance(second, truth)).toBeLessThan(1e-5);
  expect(distance(first, truth)).toBeGreaterThan(1e-3);
});

it("second-order utility ranks weights closer to the true utility than first-order does", async ({ annotate }) => {
  const measured = [0, 1, 2].flatMap((seed) => utilities(problem("relu", seed), 2000));
  const [second, first, magnitude] = ["second", "first", "magnitude"].map(
    (estimate) => sum(measured.map((step) => spearman(step[estimate], step.truth))) / measured.length,
  );
  await annotate(`Spearman: second order ${second}, first order ${first}, weight magnitude ${magnitude}`);
  expect(second).toBeGreaterThan(first + 0.1);
  expect(first).toBeGreaterThan(magnitude + 0.1);
});
