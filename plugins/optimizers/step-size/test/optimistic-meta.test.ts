import { expect, it } from "vitest";
import { sgd } from "../../plain/index.ts";
import { distance, expectSteps, rig, sum } from "../../plain/test/rig.ts";
import { optimisticMeta } from "../index.ts";
import { feed, linear, times } from "./support.ts";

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

it.each([false, true])(
  "moves its step sizes down the loss that their last step led to, optimistic: %s",
  (optimistic) => {
    const loss = ([x, y]) => (x - 1) ** 2 + 2 * (y + 1) ** 2 + x * y;
    const slopes = (of, point) =>
      point.map((value, at) => (of(point.with(at, value + 1e-4)) - of(point.with(at, value - 1e-4))) / 2e-4);
    const moved = (w, sizes, g) => w.map((value, at) => value - sizes[at] * g[at]);
    const subject = rig(optimisticMeta, { stepSize: 0.05, metaStepSize: 0.001, optimistic }, linear(2));
    subject.model.weights.fill(0);
    let [w, sizes] = [
      [0, 0],
      [0.05, 0.05],
    ];
    let last: { metaGradient: number[]; hint: number[] } | undefined;
    for (let step = 0; step < 8; step++) {
      const [start, g] = [w, slopes(loss, w)];
      // The guess at the next meta-gradient takes the loss to be linear. It replaces the guess before it.
      const hint = slopes((a) => (optimistic ? sum(times(g, moved(start, a, g))) : 0), sizes);
      if (last) sizes = sizes.map((size, at) => size - 0.001 * (last.metaGradient[at] + hint[at] - last.hint[at]));
      last = { metaGradient: slopes((a) => loss(moved(start, a, g)), sizes), hint };
      w = moved(start, sizes, g);
      feed(subject, (at) => g[at]);
      expect(distance(subject.read(subject.model.weights), w), `step ${step}`).toBeLessThan(1e-6);
    }
  },
);
