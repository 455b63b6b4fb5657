import { describe, expect, test } from "vitest";
import {
  distance,
  dot,
  expectClose,
  methodOf,
  metricOf,
  plus,
  range,
  restOfEpisode,
  sample,
  slopesOf,
  solveTerms,
  streamOf,
  taught,
  times,
  total,
  unit,
  upTo,
  weightsAfter,
} from "./rig.ts";

const CHAIN = sample("nchain:states=3", 60);
const ZEROS = [0, 0, 0, 0, 0, 0];
const tdError = (values, { features, reward, discount, nextFeatures }) =>
  reward + discount * dot(values, nextFeatures) - dot(values, features);

describe("GQ and ABQ", () => {
  /** Without a correction: a trace that decays by `factor` of the action taken. */
  function traced(factor) {
    let [weights, trace] = [ZEROS, ZEROS];
    for (const step of CHAIN.transitions) {
      trace = plus(step.features, trace, step.first ? 0 : 0.99 * factor(step));
      weights = plus(weights, trace, 0.2 * tdError(weights, step));
    }
    return weights;
  }

  test.each([
    ["abq:zeta=0", "expected Sarsa", () => 0],
    ["abq:form=ab-trace,zeta=0.6", "Retrace", ({ ratio }) => 0.6 * Math.min(1, ratio)],
    ["abq:zeta=0.3", "Tree Backup", ({ actions }) => (0.6 / actions.range[1]) * actions.taken.target],
    ["gq:lambda=0.6", "importance sampling", ({ ratio }) => 0.6 * ratio],
  ])("without a correction, %s is %s", (spec, _, factor) => {
    expectClose(weightsAfter(`${spec},stepSize=0.2,correctionStepSize=0`, CHAIN), traced(factor));
  });

  test("ABQ(1) is AB-Trace(1), and ABQ(0) is GQ(0)", () => {
    const after = (spec) => weightsAfter(`${spec},stepSize=0.2,correctionStepSize=0.2`, CHAIN);
    expectClose(after("abq:zeta=1"), after("abq:zeta=1,form=ab-trace"));
    expectClose(after("abq:zeta=0"), after("gq:lambda=0"));
    expect(distance(after("abq:zeta=1"), after("abq:zeta=0"))).toBeGreaterThan(0.01);
  });

  test("GQ(λ) follows Maei's update", () => {
    let [weights, trace, second] = [ZEROS, ZEROS, ZEROS];
    for (const step of CHAIN.transitions) {
      const error = tdError(weights, step);
      trace = plus(step.features, trace, step.first ? 0 : 0.99 * 0.6 * step.ratio);
      weights = plus(
        weights,
        plus(times(trace, error), step.nextFeatures, -step.discount * 0.4 * dot(trace, second)),
        0.2,
      );
      second = plus(second, plus(times(trace, error), step.features, -dot(second, step.features)), 0.3);
    }
    expectClose(weightsAfter("gq:lambda=0.6,stepSize=0.2,correctionStepSize=0.3", CHAIN), weights);
  });

  test.each([
    [0, 0.15267],
    [0.5, 1.91998],
    [1, 3.20642],
  ])("on the two-state task, ABQ(%d) hovers at the fixed point %d", (zeta, expected) => {
    const stream = streamOf("two-state");
    // The correction has the same fixed point, but would take ten times as long to reach it.
    const method = methodOf(`abq:zeta=${zeta},stepSize=0.002,correctionStepSize=0`, stream);
    const weights = range(100_000).map(() => {
      method.learn(stream.next(0));
      return method.predict(unit(1, 0));
    });
    expect(Math.abs(total(weights.slice(20_000)) / 80_000 / expected - 1)).toBeLessThan(0.1);
  });
});

describe("Retrace and GRAPE", () => {
  const targetMeans = (block, targetOf) => (old, entry) => {
    const starts = range(block.length).filter((at) => block[at].features[entry] === 1);
    return starts.length === 0 ? old : total(starts.map((at) => targetOf(restOfEpisode(block, at)))) / starts.length;
  };
  const clipped = (steps) => steps.reduce((product, { ratio }) => product * Math.min(1, ratio), 1);
  const BLOCKS = range(3).map((block) => CHAIN.transitions.slice(20 * block, 20 * block + 20));
  const TRUTH = CHAIN.truth(0).values;
  const stateValues = (table) =>
    TRUTH.map(({ action }) =>
      total(TRUTH.map((other, at) => (other.action.state === action.state) * other.action.target * table[at])),
    );

  test("Retrace's backward sweep equals the sum of clipped errors", () => {
    let values = ZEROS;
    for (const block of BLOCKS) {
      const term = (step, at, rest) => (0.99 * 0.8) ** at * clipped(rest.slice(1, at + 1)) * tdError(values, step);
      const targets = values.map(targetMeans(block, (rest) => dot(values, rest[0].features) + total(rest.map(term))));
      values = plus(values, plus(targets, values, -1), 0.3);
    }
    expectClose(weightsAfter("retrace:stepSize=0.3,lambda=0.8,blockSize=20", CHAIN), values);
  });

  test("GRAPE's backward sweep equals the sum of its errors, of which the last ratio is not clipped", () => {
    let table = ZEROS;
    for (const block of BLOCKS) {
      const gaps = plus(table, stateValues(table), -1);
      const term = (step, at, rest) =>
        (at === 0 ? 1 : (0.99 * 0.8) ** at * clipped(rest.slice(1, at)) * step.ratio) *
        (tdError(table, step) + 0.9 * dot(gaps, step.features));
      table = table.map(targetMeans(block, (rest) => dot(table, rest[0].features) + total(rest.map(term))));
    }
    const expected = plus(stateValues(table), plus(table, stateValues(table), -1), 0.1);
    expectClose(weightsAfter("grape:gap=0.9,lambda=0.8,blockSize=20", CHAIN), expected);
  });

  test("without a gap or a trace, GRAPE is phased expected TD(0)", () => {
    const after = (spec) => weightsAfter(`${spec},lambda=0,blockSize=20`, CHAIN);
    expectClose(after("grape:gap=0"), after("retrace:stepSize=1"));
    expect(distance(after("grape:gap=0.5"), after("retrace:stepSize=1"))).toBeGreaterThan(0.01);
  });

  test.each(["grape:gap=0.5,lambda=0", "grape:gap=0.5,lambda=0.3", "retrace:stepSize=0.5"])(
    "without slipping, %s finds the exact values",
    (spec) => {
      const data = sample("nchain:states=3,slip=0", 60_000);
      expectClose(
        weightsAfter(spec, data),
        data.truth(0).values.map(({ value }) => value),
        1e-6,
      );
    },
  );
});

describe("average reward", () => {
  const DATA = sample("boyan-average:target=0.3,behavior=0.7", 40_000);

  test.each(["diff-sgq", "diff-gq1", "diff-gq2"])("%s finds the reward rate and the differential values", (id) => {
    const [method, truth] = [taught(`${id}:stepSize=0.02`, DATA), DATA.truth(0)];
    const predictions = truth.values.map(({ features }) => method.predict(features));
    expectClose([method.rewardRate()], [1.7], 0.15);
    expect(metricOf("centered-mse", DATA).probe({ truth, predictions })).toBeLessThan(0.05);
  });

  /** A few samples, so often repeated that a small step size follows their expected update. */
  const FEW = upTo(DATA, 12).transitions.map((step) => ({
    ...step,
    features: step.features.slice(1, 5),
    nextFeatures: step.nextFeatures.slice(1, 5),
  }));
  const repeated = (transitions, count) => ({
    ...DATA,
    featureCount: 4,
    transitions: range(count).flatMap(() => transitions),
  });

  /** Minimises the projected error of terms [y, difference, reward], plus `ridge` times the squares from `first` on. */
  function restingPoint(terms, ridge, first) {
    const size = terms[0][0].length;
    const fit = (targetOf) =>
      solveTerms(
        terms.map((term) => [term[0], term[0], targetOf(term)]),
        0,
      );
    const columns = range(size).map((column) => fit(([, difference]) => difference[column]));
    const rewards = fit(([, , reward]) => reward);
    const projected = terms.map(([y]) => [columns.map((column) => dot(column, y)), dot(rewards, y)]);
    const penalties = range(size)
      .slice(first)
      .map((at) => [times(unit(size, at), ridge * terms.length), unit(size, at), 0]);
    return solveTerms([...projected.map(([row, target]) => [row, row, target]), ...penalties], 0);
  }

  test("with a ridge, Diff-GQ1 rests at the regularised minimum of the projected error", () => {
    const terms = FEW.map(({ features, nextFeatures, reward }) => [
      [1, ...features],
      [1, ...plus(features, nextFeatures, -1)],
      reward,
    ]);
    const method = taught("diff-gq1:stepSize=0.002,ridge=0.1", repeated(FEW, 40_000));
    const actual = [method.rewardRate(), ...range(4).map((at) => method.predict(unit(4, at)))];
    expectClose(actual, restingPoint(terms, 0.1, 1), 0.003);
  });

  test("with a ridge, Diff-GQ2 rests at that of the centred error", () => {
    const pairs = FEW.flatMap((one) => FEW.map((two) => [one, two]));
    const descent = ({ features, nextFeatures }) => plus(features, nextFeatures, -1);
    const terms = pairs.map(([one, two]) => [
      one.features,
      plus(descent(one), descent(two), -1),
      one.reward - two.reward,
    ]);
    const actual = weightsAfter("diff-gq2:stepSize=0.001,ridge=0.1", repeated(pairs.flat(), 1000));
    expectClose(actual, restingPoint(terms, 0.1, 0), 0.01);
  });

  test("GradientDICE descends in its ratio, and ascends in its dual variables, on the paper's objective", () => {
    const data = repeated(FEW, 5);
    // The weights of τ, those of ν, and u.
    let [point, rate] = [range(9).map(() => 0), 0];
    for (const { features, nextFeatures, reward } of data.transitions) {
      const objective = (at) => {
        const [t, v, u] = [at.slice(0, 4), at.slice(4, 8), at[8]];
        const [tau, nu] = [dot(t, features), dot(v, features)];
        return tau * (dot(v, nextFeatures) - nu) - nu ** 2 / 2 + 2 * (u * tau - u - u ** 2 / 2) + (0.3 * dot(t, t)) / 2;
      };
      rate += 0.1 * (dot(features, point) * reward - rate);
      point = slopesOf(objective, point).map((slope, at) => point[at] + (at < 4 ? -0.1 : 0.1) * slope);
    }
    expect(taught("gradient-dice:stepSize=0.1,normalization=2,ridge=0.3", data).rewardRate()).toBeCloseTo(rate, 8);
  });

  test("GradientDICE reweighs the rewards of two states by their true density ratio", () => {
    // The samples are even, but the target policy spends three quarters of its time in the state that pays 1.
    const transitions = range(8).map((at) => ({
      features: unit(2, at % 2),
      nextFeatures: unit(2, Number(at >= 2)),
      reward: at % 2,
    }));
    const data = { ...repeated(transitions, 10_000), featureCount: 2 };
    expect(taught("gradient-dice:stepSize=0.002", data).rewardRate()).toBeCloseTo(0.75, 2);
  });
});
