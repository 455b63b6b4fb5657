import { createRandom, Scope } from "@perennial/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createNetwork } from "../methods/network.ts";
import {
  distance,
  dot,
  expectClose,
  plus,
  range,
  restOfEpisode,
  sample,
  streamOf,
  taught,
  total,
  trajectory,
  unit,
  upTo,
  weightsAfter,
} from "./rig.ts";

const DATA = trajectory([7, 1, 12, 6]);

/** The λ-return of the first of these transitions, given the value that was seen after each. */
const lambdaReturn = (rest, values, lambda) =>
  rest.reduceRight(
    (later, { reward, discount }, at) => reward + discount * ((1 - lambda) * values[at] + lambda * later),
    values[rest.length - 1],
  );

/** The online λ-return algorithm: after each step, a sweep over the episode so far. Gives the weights of every step. */
function sweeps({ transitions }, stepSize, lambda, replay = 0) {
  let [weights, firstWeights, episode, values] = [[0, 0, 0], [], [], []];
  return transitions.map((transition) => {
    if (transition.first) [firstWeights, episode, values] = [weights, [], []];
    episode.push(transition);
    values.push(dot(weights, transition.nextFeatures));
    weights = plus(firstWeights, plus(weights, firstWeights, -1), replay);
    for (const [at, { features }] of episode.entries()) {
      const target = lambdaReturn(episode.slice(at), values.slice(at), lambda);
      weights = plus(weights, features, stepSize * (target - dot(weights, features)));
    }
    return weights;
  });
}

/** One episode of five steps in one state, which pays 1 at its end. */
const ONE_STATE = {
  ...streamOf("one-state"),
  transitions: range(5).map((at) => ({
    features: unit(1, 0),
    reward: Number(at === 4),
    nextFeatures: Float64Array.of(Number(at < 4)),
    discount: Number(at < 4),
    ratio: 1,
    first: at === 0,
    last: at === 4,
  })),
};

const share = fc.integer({ min: 0, max: 20 }).map((twentieths) => twentieths / 20);

describe("TD(λ) and its true online forms", () => {
  test("true online TD equals the online λ-return after every step", () => {
    const property = fc.property(share, share, (size, lambda) => {
      const stepSize = size + 0.01;
      for (const [at, weights] of sweeps(DATA, stepSize, lambda).entries()) {
        expectClose(weightsAfter(`true-online-td:stepSize=${stepSize},lambda=${lambda}`, upTo(DATA, at + 1)), weights);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  test.each([0, 0.5, 1])("Replan at a replay of %d equals the sweep that starts that far along", (replay) => {
    const actual = weightsAfter(`td-replan:stepSize=0.2,lambda=0.7,replay=${replay}`, DATA);
    expectClose(actual, sweeps(DATA, 0.2, 0.7, replay).at(-1));
    const gap = distance(actual, weightsAfter("true-online-td:stepSize=0.2,lambda=0.7", DATA));
    expect(gap > 1e-10).toBe(replay > 0);
  });

  test.each([
    ["td-lambda:", 5 * 0.1],
    ["td-lambda:traces=replacing,", 0.1],
    ["true-online-td:", 1 - 0.9 ** 5],
  ])("%s has its closed form in one state", (spec, expected) => {
    expectClose(weightsAfter(`${spec}stepSize=0.1,lambda=1`, ONE_STATE), [expected]);
  });

  test.each([
    "td-lambda:lambda=0",
    "off-policy-td:lambda=0",
    "forward-td:hidden=0,lambda=0",
    "forward-td:hidden=0,lambda=0.9,maxSteps=1",
    "n-step-td:steps=1",
  ])("%s is TD(0)", (spec) => {
    expectClose(weightsAfter(`${spec},stepSize=0.1`, DATA), sweeps(DATA, 0.1, 0).at(-1));
  });

  test.each(["off-policy-td:", "network-td:hidden=0,", "atd:rank=0,"])("%s is TD(λ) here", (spec) => {
    const params = "stepSize=0.1,lambda=0.7";
    expectClose(weightsAfter(spec + params, DATA), weightsAfter(`td-lambda:${params}`, DATA));
  });

  test("off-policy TD follows the usual trace, which has every ratio in it", () => {
    const data = trajectory([9, 9], { offPolicy: true });
    let [weights, trace] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (const [at, { features, reward, nextFeatures, discount, ratio, first }] of data.transitions.entries()) {
      trace = plus(features, trace, first ? 0 : 0.9 * 0.7).map((value) => ratio * value);
      const error = reward + discount * dot(weights, nextFeatures) - dot(weights, features);
      weights = plus(weights, trace, (0.5 / (at + 1)) * error);
    }
    expectClose(weightsAfter("off-policy-td:stepSize=0.5,lambda=0.7,schedule=harmonic", data), weights);
  });
});

describe("forward TD(λ)", () => {
  /** Explicit returns of at most `span` steps, from the values as they were when each state was first seen. */
  function delayed({ transitions }, stepSize, lambda, span) {
    let [weights, waiting] = [[0, 0, 0], 0];
    const values = [];
    for (const [at, { nextFeatures, last }] of transitions.entries()) {
      values.push(dot(weights, nextFeatures));
      for (; waiting <= (last ? at : at + 1 - span); waiting++) {
        const target = lambdaReturn(transitions.slice(waiting, at + 1), values.slice(waiting), lambda);
        const { features } = transitions[waiting];
        weights = plus(weights, features, stepSize * (target - dot(weights, features)));
      }
    }
    return weights;
  }

  test.each([
    ["maxSteps=2", 2],
    ["maxSteps=4", 4],
    ["cutoff=0.1", 8],
    ["cutoff=0.01", 15],
  ])("with %s its queue equals explicit returns of %d steps", (params, span) => {
    const data = trajectory([3, 8, 1, 400, 30]);
    expectClose(
      weightsAfter(`forward-td:hidden=0,stepSize=0.1,lambda=0.8,${params}`, data),
      delayed(data, 0.1, 0.8, span),
    );
  });

  test("the least cutoff still gives the explicit returns, and a smaller one is refused", () => {
    // The return spans 36 steps, so an episode of 71 ends on the target that was divided most often.
    const data = trajectory([71, 400, 30]);
    const after = (cutoff) => weightsAfter(`forward-td:hidden=0,stepSize=0.1,lambda=0.8,cutoff=${cutoff}`, data);
    expectClose(after(1e-5), delayed(data, 0.1, 0.8, 36), 1e-5);
    expect(() => after(1e-10)).toThrow(/cutoff/);
  });

  test("with γλ = 1 it is the offline λ-return", () => {
    const data = trajectory([7, 12, 3], { discount: 1 });
    expectClose(weightsAfter("forward-td:hidden=0,stepSize=0.1,lambda=1", data), delayed(data, 0.1, 1, Infinity));
  });

  test("with a network and λ = 0 it is TD(0) with that network", () => {
    const [forward, backward, longer] = ["forward-td:lambda=0", "network-td:lambda=0", "forward-td:lambda=0.5"].map(
      (spec) => taught(`${spec},stepSize=0.1,hidden=4`, DATA).predict(unit(3, 0)),
    );
    expect(forward).toBeCloseTo(backward, 12);
    expect(forward).not.toBeCloseTo(longer, 3);
  });

  test("the network's gradient equals finite differences", () => {
    const network = createNetwork({
      stream: DATA,
      state: new Scope().state,
      random: createRandom([0]),
      params: { hidden: 4 },
    });
    const { features } = DATA.transitions[0];
    const shifted = (at, by) => {
      const kept = network.weights[at];
      network.weights[at] += by;
      const value = network.value(features);
      network.weights[at] = kept;
      return value;
    };
    network.differentiate(features);
    const slopes = range(network.weights.length).map((at) => (shifted(at, 1e-5) - shifted(at, -1e-5)) / 2e-5);
    expectClose(network.gradient, slopes, 1e-9);
  });
});

describe("several horizons", () => {
  test("n-step TD updates each state towards its n-step return", () => {
    let weights = [0, 0, 0];
    for (const [at, { features }] of DATA.transitions.slice(0, -2).entries()) {
      const rest = restOfEpisode(DATA.transitions, at).slice(0, 3);
      const values = rest.map(({ nextFeatures }) => dot(weights, nextFeatures));
      weights = plus(weights, features, 0.1 * (lambdaReturn(rest, values, 1) - dot(weights, features)));
    }
    expectClose(weightsAfter("n-step-td:steps=3,stepSize=0.1", DATA), weights);
  });

  test.each([0.9, 1])("at a discount of %d, the heads of TD(Δ) sum to n-step TD only with equal steps", (discount) => {
    const data = trajectory([7, 1, 30, 12], { discount });
    const plain = weightsAfter("n-step-td:steps=5", data);
    expectClose(weightsAfter("td-delta:steps=5,equalSteps=true", data), plain);
    expect(distance(weightsAfter("td-delta:steps=5", data), plain)).toBeGreaterThan(1e-3);
  });

  test("each head of TD(Δ) has the paper's target, over the lesser of its horizon and the steps", () => {
    const [discounts, steps] = [
      [0, 0.5, 0.75, 0.875, 0.9],
      [1, 2, 4, 6, 6],
    ];
    let heads = discounts.map(() => [0, 0, 0]);
    // The last five states still wait for their sixth reward.
    for (const [at, { features }] of DATA.transitions.slice(0, -5).entries()) {
      heads = heads.map((head, m) => {
        const rest = restOfEpisode(DATA.transitions, at).slice(0, steps[m]);
        const gap = (power) => discounts[m] ** power - (m === 0 ? 0 : discounts[m - 1] ** power);
        const values = heads.map((other) => dot(other, rest.at(-1).nextFeatures));
        const target =
          total(rest.map(({ reward }, power) => gap(power) * reward)) +
          gap(rest.length) * total(values.slice(0, m)) +
          discounts[m] ** rest.length * values[m];
        return plus(head, features, 0.1 * (target - dot(head, features)));
      });
    }
    expectClose(
      weightsAfter("td-delta:steps=6,stepSize=0.1", DATA),
      heads.reduce((sum, head) => plus(sum, head)),
    );
  });

  test("TD(Δ) with unequal steps finds the values of a deterministic cycle", () => {
    const transitions = range(4000).map((at) => ({
      ...ONE_STATE.transitions[1],
      features: unit(2, at % 2),
      nextFeatures: unit(2, (at + 1) % 2),
      reward: 1 - (at % 2),
      discount: 0.9,
    }));
    const data = { ...DATA, featureCount: 2, transitions };
    expectClose(weightsAfter("td-delta:stepSize=0.5", data), [1 / 0.19, 0.9 / 0.19]);
  });

  test("fixed-horizon TD sums exactly the rewards within its horizon", () => {
    const data = sample("mountain-car-evaluation:noise=0,discount=0.9", 60);
    const transitions = data.transitions.map((step) => ({ ...step, features: unit(1, 0), nextFeatures: unit(1, 0) }));
    const [value] = weightsAfter("fixed-horizon-td:horizon=7,stepSize=1", { ...data, featureCount: 1, transitions });
    expect(value).toBeCloseTo(-total(range(7).map((steps) => 0.9 ** steps)), 12);
  });

  test("on Baird's star, fixed-horizon TD settles where off-policy TD grows without bound", () => {
    const data = sample("baird", 20_000);
    const largest = (method) =>
      Math.max(...data.truth(0).values.map(({ features }) => Math.abs(method.predict(features))));
    expect(largest(taught("off-policy-td:lambda=0,stepSize=0.01", data))).toBeGreaterThan(1e6);
    // The centre pays -0.12 a step, and an outer state 8.88 before it leads there.
    const outer = 8.88 - 0.12 * total(range(9).map((steps) => 0.99 ** (steps + 1)));
    expect(largest(taught("fixed-horizon-td:horizon=10,stepSize=0.01", data))).toBeCloseTo(outer, 6);
  });
});
