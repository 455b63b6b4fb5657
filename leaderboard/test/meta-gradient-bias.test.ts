import { createRandom } from "@perennial/core";
import { expect, test } from "vitest";
import { mdpParams } from "../../plugins/control/streams/random-mdp.ts";
import { distance, dot, expectClose, plus, range, times, total } from "../../plugins/prediction/test/rig.ts";
import { exactly } from "../studies/meta-gradient-bias/exact.ts";
import { metaGradient } from "../studies/meta-gradient-bias/meta-gradient.ts";
import { policyOf } from "../studies/meta-gradient-bias/problem.ts";
import { estimated, rollOut } from "../studies/meta-gradient-bias/sampled.ts";
import { problemOf } from "../studies/meta-gradient-bias/study.ts";

const problem = problemOf(0, mdpParams.parse({ states: 2, actions: 3, concentration: 1, timeLimit: 3 }));
const [logits, direction] = [Math.sin, Math.cos].map((wave) => Float64Array.from(range(6), (at) => wave(2 * at + 1)));
const policy = policyOf(problem, logits);
const exact = exactly(problem, logits);
const NO_BASELINE = range(3).map(() => new Float64Array(2));

/** Every trajectory, with its probability. */
const ALL = range(6 ** 3).map((code) => {
  const pairs = range(3).map((time) => Math.floor(code / 6 ** time) % 6);
  const chances = pairs.map(
    (pair, time) => policy[pair] * (time ? problem.transitions[pairs[time - 1]][Math.floor(pair / 3)] : 0.5),
  );
  return { pairs, weight: chances.reduce((a, b) => a * b) };
});

const slopesOf = (objective) =>
  range(6).map(
    (at) => (objective(new Float64Array(6).with(at, 1e-5)) - objective(new Float64Array(6).with(at, -1e-5))) / 2e-5,
  );

test("the exact value and gradient are the means over all trajectories", () => {
  const returns = ALL.map(
    ({ pairs, weight }) => weight * total(pairs.map((pair, time) => 0.8 ** time * problem.rewards[pair])),
  );
  expect(exact.value).toBeCloseTo(total(returns), 12);
  for (const estimator of ["plain", "lvc"]) {
    expectClose(estimated(problem, logits, ALL, exact.stateValues, estimator).gradient(), exact.gradient());
  }
});

test("sampled trajectories estimate the gradient", () => {
  const trajectories = rollOut(problem, logits, 20_000, createRandom(["sampled"]));
  expectClose(estimated(problem, logits, trajectories, exact.stateValues, "lvc").gradient(), exact.gradient(), 0.005);
});

test.each(["logits", "rewards"])("the exact meta-gradient by the %s matches finite differences", (learns) => {
  const adapted = (shift) => {
    const inner = learns === "rewards" ? { ...problem, rewards: plus(problem.rewards, shift) } : problem;
    const step = (at) => Float64Array.from(plus(at, exactly(inner, at).gradient(), 10));
    return exactly(problem, range(3).reduce(step, learns === "logits" ? shift : new Float64Array(6))).value;
  };
  const source = (at) => exactly(problem, at);
  const found = metaGradient(6, { learns, steps: 3, stepSize: 10 }, { inner: source, hessian: source, outer: source });
  expectClose(found, slopesOf(adapted), 1e-8);
});

test("both estimators are unbiased for the rewards, so they agree after one step of LIRPG", () => {
  for (const estimator of ["plain", "lvc"]) {
    expectClose(
      estimated(problem, logits, ALL, NO_BASELINE, estimator).along(direction).byRewards,
      exact.along(direction).byRewards,
    );
  }
});

test("the plain Hessian lacks E[r ∇log p ∇log pᵀ], where p is the probability of the actions up to each reward", () => {
  const scoreOf = (pair) =>
    range(6).map((other) =>
      Math.floor(other / 3) === Math.floor(pair / 3) ? Number(other === pair) - policy[other] : 0,
    );
  const terms = ALL.flatMap(({ pairs, weight }) =>
    pairs.map((pair, time) => {
      const score = pairs
        .slice(0, time + 1)
        .map(scoreOf)
        .reduce((a, b) => plus(a, b));
      return times(score, weight * 0.8 ** time * problem.rewards[pair] * dot(score, direction));
    }),
  );
  const plain = estimated(problem, logits, ALL, NO_BASELINE, "plain").along(direction).byLogits;
  expectClose(
    plus(exact.along(direction).byLogits, plain, -1),
    terms.reduce((a, b) => plus(a, b)),
  );
});

test("over a single step LVC's Hessian is exact, and the plain one is not", () => {
  const short = { ...problem, horizon: 1 };
  const firsts = range(6).map((pair) => ({ pairs: [pair], weight: policy[pair] / 2 }));
  const [plain, lvc] = ["plain", "lvc"].map(
    (estimator) => estimated(short, logits, firsts, NO_BASELINE, estimator).along(direction).byLogits,
  );
  const truth = exactly(short, logits).along(direction).byLogits;
  expectClose(lvc, truth);
  expect(distance(plain, truth)).toBeGreaterThan(0.01);
});
