import { createRandom } from "@perennial/core";
import { describe, expect, test } from "vitest";
import { adamOracle } from "../../optimizers/plain/test/rig.ts";
import { learnFrom, metaGradient } from "../methods/actor-critic/rollout-update.ts";
import {
  agentOf,
  CORRIDOR,
  denseOf,
  distance,
  dot,
  expectClose,
  play,
  plus,
  randomly,
  range,
  restOfEpisode,
  slopesOf,
  softmaxOf,
  streamOf,
  times,
  total,
  trained,
} from "./rig.ts";

const stream = streamOf("tile-coding:tilings=2,tiles=3,base=mountain-car(timeLimit=45,discount=0.9)");
const noisy = { ...stream, step: (car, action) => ({ ...stream.step(car, action), reward: action - 1.3 }) };
const transitions = play(noisy, 100, randomly(noisy));
const SIZE = 4 * stream.featureCount;

const outputs = (weights, observation) =>
  range(4).map((column) =>
    total(observation.indices.map((row, at) => weights[4 * row + column] * observation.values[at])),
  );
const logPolicy = (weights, observation) => softmaxOf(outputs(weights, observation).slice(1)).map(Math.log);

/** By central differences, over the weights that the observation reaches. */
const gradientOf = (objective, weights, observation) =>
  range(SIZE).map((at) => {
    if (!observation.indices.includes(Math.floor(at / 4))) return 0;
    return (objective(weights.with(at, weights[at] + 1e-5)) - objective(weights.with(at, weights[at] - 1e-5))) / 2e-5;
  });

function weightsOf(spec, steps = transitions, on = noisy) {
  const agent = agentOf(spec, on);
  for (const transition of steps) agent.learn(transition);
  return agent;
}

/** The paper's algorithms 1 to 3 on dense vectors. The scalar form treats a vector of equal numbers as one. */
function paperMetatrace(form, { stepSize, metaStepSize, entropy, normalized }) {
  const zeros = () => range(SIZE).map(() => 0);
  const product = (a, b) => a.map((value, at) => value * b[at]);
  const inner = (a, b) => a.map(() => 0).fill(dot(a, b));
  const tuners = { scalar: [inner], vector: [product], mixed: [inner, product] }[form].map((pair) => ({
    pair,
    h: zeros(),
    zb: zeros(),
    v: zeros(),
  }));
  let [w, z, beta, u] = [zeros(), zeros(), zeros().fill(Math.log(stepSize)), 0];
  for (const { observation, action, reward, next, time } of transitions) {
    const decay = time === 0 ? 0 : 0.9 * 0.8;
    const slope = (objective, at = observation) => gradientOf(objective, w, at);
    const gU = slope((x) => outputs(x, observation)[0] + logPolicy(x, observation)[action] / 2);
    const gH = slope((x) => -entropy * total(logPolicy(x, observation).map((log) => log * Math.exp(log))));
    const gD = plus(
      slope((x) => -outputs(x, observation)[0]),
      slope((x) => outputs(x, next)[0], next),
      0.9,
    );
    const delta = reward + 0.9 * outputs(w, next)[0] - outputs(w, observation)[0];
    z = plus(gU, z, decay);
    for (const tuner of tuners) {
      tuner.zb = plus(tuner.pair(gU, tuner.h), tuner.zb, decay);
      const change = plus(tuner.pair(gH, tuner.h), tuner.zb, delta);
      tuner.v = tuner.v.map((v, at) => Math.max(Math.abs(change[at]), v + metaStepSize * (Math.abs(change[at]) - v)));
      beta = plus(
        beta,
        change.map((value, at) => value / (normalized && tuner.v[at] > 0 ? tuner.v[at] : 1)),
        metaStepSize,
      );
    }
    const reach = dot(beta.map(Math.exp), product(gU, gU));
    u = Math.max(reach, u + (1 - decay) * (reach - u));
    if (normalized) beta = beta.map((value) => value - Math.log(Math.max(u, 1)));
    const alpha = beta.map(Math.exp);
    for (const tuner of tuners) {
      tuner.h = plus(
        tuner.h,
        product(
          alpha,
          plus(
            gH,
            product(
              z,
              tuner.pair(gD, tuner.h).map((value) => value + delta),
            ),
          ),
        ),
      );
    }
    w = plus(w, product(alpha, plus(gH, z, delta)));
  }
  return w;
}

describe("Metatrace", () => {
  const fixed = weightsOf("ac-lambda:stepSize=0.1,entropy=0.2").weights;

  test.each(["scalar", "vector", "mixed"])("%s, unnormalised and with no meta step, is AC(λ)", (form) => {
    expectClose(
      weightsOf(`metatrace:form=${form},stepSize=0.1,entropy=0.2,metaStepSize=0,normalized=false`).weights,
      fixed,
    );
    expect(
      distance(weightsOf(`metatrace:form=${form},stepSize=0.1,entropy=0.2,metaStepSize=0.05`).weights, fixed),
    ).toBeGreaterThan(0.01);
  });

  test.each(
    ["scalar", "vector", "mixed"].flatMap((form) => [
      [form, true, 0.6],
      [form, false, 0.1],
    ]),
  )("%s, normalised: %s, follows the paper's dense equations", (form, normalized, stepSize) => {
    const params = { stepSize, metaStepSize: 0.02, entropy: 0.2, normalized };
    const spec = `metatrace:form=${form},cutoff=0,${Object.entries(params).map((pair) => pair.join("="))}`;
    expectClose(weightsOf(spec).weights, paperMetatrace(form, params), 1e-6);
  });

  test("normalised, the logarithm of the step size rises by at most μ a step, and no update overshoots", () => {
    const agent = agentOf("metatrace:form=scalar,stepSize=0.01,metaStepSize=0.3", noisy);
    const sizes = transitions.map((transition) => {
      agent.learn(transition);
      return agent.diagnostics()["step-size"];
    });
    expect(Math.max(...sizes.slice(1).map((size, at) => Math.log(size / sizes[at])))).toBeCloseTo(0.3, 12);
    // The critic's two active features alone give a squared gradient of 2.
    expect(Math.max(...sizes)).toBeLessThanOrEqual(0.5);
    expect(
      weightsOf("metatrace:form=scalar,stepSize=100", transitions.slice(0, 1)).diagnostics()["step-size"],
    ).toBeCloseTo(1 / (2 + 1 / 3), 12);
  });

  test("in prediction h is the derivative of the weights by β", () => {
    const [single, steps] = [{ ...noisy, actionCount: 1 }, transitions.map((step) => ({ ...step, action: 0 }))];
    const at = (shift) =>
      weightsOf(
        `metatrace:form=scalar,normalized=false,metaStepSize=0,stepSize=${0.1 * Math.exp(shift)}`,
        steps,
        single,
      );
    // The weights, the trace and its shares come before it.
    const influence = at(0).arrays[3];
    expectClose(influence, times(plus(at(1e-5).weights, at(-1e-5).weights, -1), 1 / 2e-5), 1e-7);
  });
});

describe("MGRL", () => {
  const random = createRandom(["weights"]);
  const start = Float64Array.from(range(SIZE), () => random.normal() / 2);
  const rollouts = [0, 30, 60].map((first) => transitions.slice(first, first + 30));
  const settings = { lambda: 0.7, actorStepSize: 0.1, criticStepSize: 0.02 };

  function path(discount, steps, reweighs) {
    const learner = { columns: 4, weights: start.slice(), tangent: new Float64Array(SIZE) };
    for (const rollout of rollouts.slice(0, steps)) learnFrom(learner, rollout, { ...settings, discount, reweighs });
    return learner;
  }

  const advantagesOf = (weights, rollout, discount) =>
    rollout.map((_, first) => {
      const errors = restOfEpisode(rollout, first).map(
        ({ observation, reward, next }) =>
          reward + discount * outputs(weights, next)[0] - outputs(weights, observation)[0],
      );
      return total(errors.map((error, at) => error * (discount * 0.7) ** at));
    });

  /** A2C's update. LVC weights each action by its probability over that under the weights that took it. */
  const update = (weights, rollout, discount, behavior) =>
    advantagesOf(weights, rollout, discount).reduce((sum, advantage, at) => {
      const { observation, action } = rollout[at];
      const logs = logPolicy(weights, observation);
      const ratio = Math.exp(logs[action] - logPolicy(behavior, observation)[action]);
      const change = [0.02, ...logs.map((log, other) => 0.1 * ratio * (Number(other === action) - Math.exp(log)))];
      return plus(
        sum,
        [...denseOf(observation, SIZE / 4)].flatMap((feature) => times(change, feature)),
        advantage,
      );
    }, weights);

  /** The weights after an update on each rollout, which were gathered while learning with the discount `actual`. */
  function updated(discount, reweighs, { from = [...start], inner = rollouts, actual = 0.8 } = {}) {
    let [weights, behavior] = [from, from];
    for (const rollout of inner) {
      weights = update(weights, rollout, discount, reweighs ? behavior : weights);
      behavior = update(behavior, rollout, actual, behavior);
    }
    return weights;
  }

  test.each([false, true])("the tangent is the derivative of three updates by the discount (LVC: %s)", (reweighs) => {
    const { weights, tangent } = path(0.8, 3, reweighs);
    expectClose(weights, updated(0.8, reweighs));
    expectClose(tangent, times(plus(updated(0.800001, reweighs), updated(0.799999, reweighs), -1), 1 / 2e-6), 1e-6);
  });

  test("the estimators make the same updates, agree after one of them, and part after two", () => {
    expect(path(0.8, 3, true).weights).toEqual(path(0.8, 3, false).weights);
    expectClose(path(0.8, 1, true).tangent, path(0.8, 1, false).tangent);
    expect(distance(path(0.8, 2, true).tangent, path(0.8, 2, false).tangent)).toBeGreaterThan(0.01);
  });

  test("the meta-gradient is the derivative of the policy-gradient objective on a fresh rollout", () => {
    const learner = path(0.8, 2, false);
    const advantages = advantagesOf(learner.weights, rollouts[2], 0.9);
    const objective = (discount) => {
      const { weights } = path(discount, 2, false);
      return (
        dot(
          advantages,
          rollouts[2].map(({ observation, action }) => logPolicy(weights, observation)[action]),
        ) / 30
      );
    };
    expect(metaGradient(learner, rollouts[2], { discount: 0.9, lambda: 0.7 })).toBeCloseTo(
      (objective(0.800001) - objective(0.799999)) / 2e-6,
      6,
    );
  });

  test("with no meta step and nothing discarded it is A2C, and otherwise it keeps one update in four", () => {
    const a2c = (steps) => weightsOf("a2c:rollout=10,discount=0.5", steps).weights;
    expectClose(weightsOf("mgrl:rollout=10,discount=0.5,metaStepSize=0,discard=false").weights, a2c(transitions));
    expectClose(
      weightsOf("mgrl:rollout=10,discount=0.5", transitions.slice(0, 40)).weights,
      a2c(transitions.slice(0, 10)),
    );
  });

  test.each([
    ["lvc", true],
    ["plain", true],
    ["lvc", false],
  ])("Adam moves the discount's logit up the stream's objective (%s, discard: %s)", (estimator, discard) => {
    // Over five steps and two active features, these are the step sizes of `update`.
    const sizes = "rollout=5,stepSize=1,criticStepSize=0.2,lambda=0.7";
    const tuning = `discount=0.6,innerSteps=3,metaStepSize=0.3,estimator=${estimator},discard=${discard}`;
    const agent = agentOf(`mgrl:${sizes},${tuning}`, noisy);
    const adam = adamOracle({ beta1: 0.9, beta2: 0.999, epsilon: 1e-8 });
    const sigmoid = (logit) => 1 / (1 + Math.exp(-logit));
    const rolloutAt = (index) => transitions.slice(5 * index, 5 * index + 5);
    let [from, logit, first] = [[...start], Math.log(0.6 / 0.4), 0];
    agent.weights.set(start);
    for (const transition of discard ? [] : rolloutAt(0)) agent.learn(transition);
    for (let cycle = 1; cycle <= 5; cycle++) {
      const [inner, outer] = [range(3).map((at) => rolloutAt(first + at)), rolloutAt(first + 3)];
      const after = (at, steps = 3) =>
        updated(sigmoid(at), estimator === "lvc", { from, inner: inner.slice(0, steps), actual: sigmoid(logit) });
      const advantages = advantagesOf(after(logit), outer, 0.9);
      const objective = ([at]) => {
        const weights = after(at);
        return (
          dot(
            advantages,
            outer.map(({ observation, action }) => logPolicy(weights, observation)[action]),
          ) / 5
        );
      };
      const [direction] = adam(slopesOf(objective, [logit]), cycle);
      // Where nothing is discarded, the outer rollout also makes the next cycle's first update.
      for (const transition of [...inner.slice(discard ? 0 : 1), outer].flat()) agent.learn(transition);
      [from, logit, first] = [after(logit, discard ? 1 : 3), logit + 0.3 * direction, first + (discard ? 4 : 3)];
      expect(agent.diagnostics().discount, `cycle ${cycle}`).toBeCloseTo(sigmoid(logit), 6);
      expectClose(agent.weights, discard ? from : update(from, outer, sigmoid(logit), from), 1e-6);
    }
  });

  test("its discount rises where a late cost outweighs an early gain, and falls where the stream ignores that cost", () => {
    const [farsighted, myopic] = [0.99, 0].map((discount) => {
      // Action 1 pays 1 at once, and costs 2 in the next step. At a discount of a half that is worth nothing.
      const bait = {
        ...CORRIDOR,
        discount,
        start: () => 0,
        step: (cell, action) => ({ next: 1 + action, reward: [action, 0, -2][cell], terminated: cell > 0 }),
      };
      return trained("mgrl:discount=0.5,rollout=20,stepSize=0.3,metaStepSize=0.05", bait, 4000).diagnostics().discount;
    });
    expect(farsighted).toBeGreaterThan(0.75);
    expect(myopic).toBeLessThan(0.25);
  });
});
