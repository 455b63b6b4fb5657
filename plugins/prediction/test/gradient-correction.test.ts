// The expected updates of ABQ and GQ, summed over every episode of a small task, against the ABQ paper's matrices.
import { Matrix, solve } from "ml-matrix";
import { expect, test } from "vitest";
import { distance, dot, expectClose, methodOf, plus, range, slopesOf, times } from "./rig.ts";

const DISCOUNT = 0.9;
const [TARGET, BEHAVIOR] = [
  [0.3, 0.8, 0.1, 0.6],
  [0.6, 0.4, 0.25, 0.9],
];

/** Action 0 moves on by one state and action 1 by two, and an episode ends beyond the fourth. */
const PAIRS = range(8).map((index) => {
  const [state, action] = [index >> 1, index % 2];
  const chance = (first) => (action === 0 ? first[state] : 1 - first[state]);
  return {
    state,
    next: state + 1 + action,
    reward: Math.cos(2 * index),
    features: Float64Array.from(range(3), (at) => Math.sin((index + 1) * (at + 1) ** 2)),
    target: chance(TARGET),
    behavior: chance(BEHAVIOR),
  };
});
const pairsAt = (state) => PAIRS.filter((pair) => pair.state === state);
const larger = ({ target, behavior }) => Math.max(target, behavior);
const RANGE = [Math.min(...PAIRS.map(larger)), Math.max(...PAIRS.map(larger))];

const episodesFrom = (state) =>
  state > 3 ? [[]] : pairsAt(state).flatMap((pair) => episodesFrom(pair.next).map((rest) => [pair, ...rest]));
const EPISODES = episodesFrom(0).map((pairs) => ({
  pairs,
  chance: pairs.reduce((product, { behavior }) => product * behavior, 1),
}));

function transitionOf(taken) {
  const next = pairsAt(taken.next);
  return {
    ...taken,
    nextFeatures: next.reduce((mean, { features, target }) => plus(mean, features, target), [0, 0, 0]),
    discount: next.length > 0 ? DISCOUNT : 0,
    ratio: taken.target / taken.behavior,
    first: taken.state === 0,
    actions: { taken, next, range: RANGE },
  };
}

/** The mean change of w and of h in an episode, with both held at the given values. */
function expectedUpdates(spec, held) {
  const arrays = [];
  const state = { float64: (length) => arrays[arrays.push(new Float64Array(length)) - 1] };
  const stream = { featureCount: 3, discount: DISCOUNT, length: { steps: 1 } };
  const method = methodOf(`${spec},stepSize=0.2,correctionStepSize=0.3`, stream, { state });
  // The trace lies between them.
  const vectors = [arrays[0], arrays[2]];
  let sums = held.map(() => [0, 0, 0]);
  for (const { pairs, chance } of EPISODES) {
    for (const pair of pairs) {
      for (const [at, vector] of vectors.entries()) vector.set(held[at]);
      method.learn(transitionOf(pair));
      sums = sums.map((sum, at) => plus(sum, plus(vectors[at], held[at], -1), chance));
    }
  }
  return sums;
}

/** For some weights, the expected error along the trace, b - Aw, and its fit by the features, C⁻¹(b - Aw). */
function projectedError(weights, lambdaOf) {
  const X = new Matrix(PAIRS.map(({ features }) => [...features]));
  const P = new Matrix(PAIRS.map(({ next }) => PAIRS.map(({ state, target }) => (state === next) * DISCOUNT * target)));
  const visits = PAIRS.map((pair) =>
    EPISODES.reduce((sum, { pairs, chance }) => sum + pairs.includes(pair) * chance, 0),
  );
  const left = X.transpose().mulRowVector(visits);
  const values = X.mmul(Matrix.columnVector(weights));
  const errors = Matrix.columnVector(PAIRS.map(({ reward }) => reward))
    .add(P.mmul(values))
    .sub(values);
  const traced = left.mmul(solve(Matrix.eye(8).sub(P.mmul(Matrix.diag(PAIRS.map(lambdaOf)))), errors));
  return { traced: traced.getColumn(0), fit: solve(left.mmul(X), traced).getColumn(0) };
}

const capped = (psi) => (pair) => Math.min(psi, 1 / larger(pair)) * pair.behavior;
const [PSI_0, PSI_MAX] = [1 / RANGE[1], 1 / RANGE[0]];

test.each([
  // ψ is linear in ζ from 0 to ψ₀ at a half, and from there to its greatest value.
  ["abq:zeta=0.3", capped(0.6 * PSI_0)],
  ["abq:zeta=0.6", capped(0.8 * PSI_0 + 0.2 * PSI_MAX)],
  ["abq:zeta=1", capped(PSI_MAX)],
  ["abq:zeta=0.6,form=ab-trace", (pair) => (0.6 * pair.behavior) / larger(pair)],
  ["gq:lambda=0.6", () => 0.6],
])("%s descends the projected Bellman error once its second weights have settled", (spec, lambdaOf) => {
  const weights = [0.7, -1.2, 0.4];
  const { traced, fit } = projectedError(weights, lambdaOf);
  const objective = (at) => dot(...Object.values(projectedError(at, lambdaOf)));
  const descent = times(slopesOf(objective, weights), -0.2 / 2);

  const [corrected, settled] = expectedUpdates(spec, [weights, fit]);
  expectClose(corrected, descent, 1e-9);
  expectClose(settled, [0, 0, 0]);

  const [uncorrected, settling] = expectedUpdates(spec, [weights, [0, 0, 0]]);
  expectClose([...uncorrected, ...settling], [...times(traced, 0.2), ...times(traced, 0.3)]);
  expect(distance(uncorrected, descent)).toBeGreaterThan(0.01);
});
