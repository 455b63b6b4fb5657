import { expect, it } from "vitest";
import { momentum, sgd } from "../../plain/index.ts";
import { distance, expectSteps, rig } from "../../plain/test/rig.ts";
import { optimisticMeta } from "../index.ts";
import { feed, linear } from "./support.ts";

it.each([true, false])("follows its equation, clipping included, when optimistic is %s", (optimistic) => {
  let clipped = 0;
  const oracle = ({ stepSize, metaStepSize }, { places }) => {
    const a = places.map(() => stepSize);
    let g0 = [];
    return ({ w, g }) => {
      for (const [at, g1] of g0.length > 0 ? g.entries() : []) {
        a[at] = Math.max(0, a[at] + metaStepSize * (g0[at] * g1 + (optimistic ? g1 ** 2 - g0[at] ** 2 : 0)));
        clipped += Number(a[at] === 0);
      }
      g0 = g;
      return w.map((value, at) => value - a[at] * g[at]);
    };
  };
  expectSteps(optimisticMeta, { stepSize: 0.02, metaStepSize: 0.2, optimistic }, oracle);
  expect(clipped).toBeGreaterThan(0);
});

it("differs from sgd, and is sgd when it cannot adapt", () => {
  const plain = rig(sgd).train(30);
  expect(distance(rig(optimisticMeta, { metaStepSize: 0.01 }).train(30), plain)).toBeGreaterThan(1e-4);
  expect(rig(optimisticMeta, { metaStepSize: 0 }).train(30)).toEqual(plain);
});

it("gains from optimism only the last squared gradient less the first", () => {
  const stepSizeAfter = (optimistic) => {
    const subject = rig(optimisticMeta, { stepSize: 1, metaStepSize: 0.01, optimistic }, linear(1));
    for (const gradient of [2, -1, 0.5, 4, -2, 3]) feed(subject, () => gradient);
    return subject.hooks.diagnostics()["step-size"];
  };
  expect(stepSizeAfter(true) - stepSizeAfter(false)).toBeCloseTo(0.01 * (3 ** 2 - 2 ** 2), 7);
});

it("the paper's convex form, without a hint, is momentum on a schedule", () => {
  const beta = 0.05;
  const gradientOf = (x) => [2 * (x[0] - 4), 8 * (x[1] - 4)];
  const stepSizeAt = (t) => (2 * beta * (t - 1)) / (t + 1);
  const subject = rig(momentum, {}, linear(2));
  const velocity = subject.model.vector();
  subject.model.weights.fill(0);
  // With weights c_t = t, x̄₁ = m₁ = 0.
  let [average, meta] = [
    [0, 0],
    [0, 0],
  ];
  for (let t = 2; t <= 20; t++) {
    meta = gradientOf(average).map((value, at) => meta[at] - beta * (t - 1) * value);
    average = average.map((value, at) => value + (2 / (t + 1)) * (meta[at] - value));

    // The plugin's velocity sums gradients, and the heavy ball's sums steps.
    const params = { stepSize: stepSizeAt(t), momentum: (((t - 2) / (t + 1)) * stepSizeAt(t - 1)) / stepSizeAt(t) };
    const model = { vector: () => velocity, rule: (rule) => subject.model.rule(rule) };
    const hooks = momentum.create({ model, params: { ...params, weightDecay: 0 } });
    const gradient = gradientOf(subject.read(subject.model.weights));
    feed({ ...subject, hooks }, (at) => gradient[at]);
    expect(distance(subject.read(subject.model.weights), average), `step ${t}`).toBeLessThan(1e-5);
  }
});
