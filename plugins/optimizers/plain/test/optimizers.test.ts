import { expect, it } from "vitest";
import { adamw, pgd, sgd, sgdw, shrinkPerturb } from "../index.ts";
import { adamOracle, distance, expectSteps, rig, SMALL, sum } from "./rig.ts";

const descent =
  ({ stepSize, noise = 0, weightDecay = 0 }) =>
  ({ w, g, xi }) =>
    w.map((value, at) => (1 - stepSize * weightDecay) * value - stepSize * (g[at] + noise * xi[at]));

it.each([
  ["sgd", sgd, { stepSize: 0.1 }],
  ["sgdw", sgdw, { stepSize: 0.1, weightDecay: 0.2 }],
  ["pgd", pgd, { stepSize: 0.1, noise: 0.3 }],
  ["shrink-perturb", shrinkPerturb, { stepSize: 0.1, noise: 0.3, weightDecay: 0.2 }],
])("%s follows its equation on single samples and on batches", (_, definition, params) => {
  for (const batchSize of [1, 4]) expectSteps(definition, params, descent, { ...SMALL, batchSize });
});

it("adamw follows its equation on batches", () => {
  const oracle = (params) => {
    const adam = adamOracle(params);
    return (step) => descent(params)({ ...step, g: adam(step.g, step.t) });
  };
  expectSteps(adamw, { stepSize: 0.01, weightDecay: 0.2 }, oracle, { ...SMALL, batchSize: 4 });
});

it.each([
  ["sgdw", sgdw, { weightDecay: 0 }],
  ["pgd", pgd, { noise: 0 }],
  ["shrink-perturb", shrinkPerturb, { noise: 0, weightDecay: 0 }],
])("%s differs from sgd, and is sgd at zero strength", (_, definition, off) => {
  const base = rig(sgd).train(30);
  expect(distance(rig(definition).train(30), base)).toBeGreaterThan(1e-5);
  expect(rig(definition, off).train(30)).toEqual(base);
});

it("pgd's noise has the standard deviation that was asked for", () => {
  const wide = { ...SMALL, layers: [{ kind: "dense", units: 900 }, SMALL.layers[2]] };
  const plain = rig(sgd, { stepSize: 1 }, wide).train(1);
  const noise = rig(pgd, { stepSize: 1, noise: 0.3 }, wide)
    .train(1)
    .map((value, at) => value - plain[at]);
  expect(Math.abs(sum(noise) / noise.length)).toBeLessThan(0.01);
  expect(Math.abs(Math.sqrt(sum(noise.map((value) => value ** 2)) / noise.length) - 0.3)).toBeLessThan(0.01);
});
