import { describe, expect, test } from "vitest";
import { runOnce } from "../../../test/support/run.ts";
import { adamOracle } from "../../optimizers/plain/test/rig.ts";
import { weightsAfter } from "../../prediction/test/rig.ts";
import { logitGradient } from "../methods/replay/oht-es.ts";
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
  returnOf,
  slopesOf,
  softmaxOf,
  streamOf,
  total,
  trained,
} from "./rig.ts";

const TILES = "tile-coding:tilings=2,tiles=2,base=cart-pole(timeLimit=12,discount=0.9)";

/** The finished episodes as transitions of the prediction track, with features for each state and action. */
function trajectoryOf({ featureCount, actionCount, discount }, steps) {
  const length = featureCount * actionCount;
  const featuresOf = ({ observation: { indices, values }, action }) =>
    denseOf({ indices: indices.map((index) => index * actionCount + action), values }, length);
  const finished = steps.slice(0, steps.findLastIndex(({ terminated }) => terminated) + 1);
  const transitions = finished.map((step, at) => ({
    features: featuresOf(step),
    reward: step.reward,
    nextFeatures: step.terminated ? new Float64Array(length) : featuresOf(steps[at + 1]),
    discount: step.terminated ? 0 : discount,
    first: step.time === 0,
    last: step.terminated,
  }));
  return { featureCount: length, discount, length: { steps: transitions.length }, transitions };
}

describe("Sarsa", () => {
  // Without truncation the pairs that it visits are all that it learns from.
  const stream = streamOf("tile-coding:tilings=2,tiles=2,base=cart-pole(discount=0.9)");

  test.each([
    ["sarsa-lambda:cutoff=0", "td-lambda"],
    ["sarsa-lambda:cutoff=0,traces=replacing", "td-lambda:traces=replacing"],
    ["true-online-sarsa:cutoff=0", "true-online-td"],
    ["n-step-sarsa:steps=3", "n-step-td:steps=3"],
    ["sarsa-delta:steps=4", "td-delta:steps=4"],
  ])("%s is %s on the pairs that it visits", (agent, predictor) => {
    const { arrays, transitions } = trained(`${agent},stepSize=0.2,epsilon=0.5`, stream, 200);
    const data = trajectoryOf(stream, transitions);
    const again = trained(`${agent},stepSize=0.2,epsilon=0.5`, stream, data.transitions.length);
    const heads = agent.startsWith("sarsa-delta") ? again.arrays : [again.weights];
    const weights = range(arrays[0].length).map((at) => total(heads.map((head) => head[at])));
    expectClose(weights, weightsAfter(`${predictor}${predictor.includes(":") ? "," : ":"}stepSize=0.1`, data));
    expect(Math.max(...weights)).toBeGreaterThan(1);
  });

  test("a replacing trace is not cleared by a feature that is listed as zero", () => {
    const padded = (state) => {
      const dense = denseOf(stream.observe(state), stream.featureCount);
      return { indices: range(dense.length), values: dense };
    };
    const [sparse, listed] = [stream.observe, padded].map((observe) => {
      const roomy = { ...stream, activeFeatures: stream.featureCount, observe };
      return trained("sarsa-lambda:cutoff=0,traces=replacing,epsilon=1,stepSize=1", roomy, 100).weights;
    });
    expectClose(listed, sparse);
    expect(Math.max(...sparse)).toBeGreaterThan(0.1);
  });

  test("the heads of SARSA(Δ) add up to n-step Sarsa if they have equal steps, and otherwise do not", () => {
    const sum = (spec) => {
      const { arrays } = trained(`${spec},epsilon=1`, streamOf(TILES), 300);
      return range(arrays[0].length).map((at) => total(arrays.map((head) => head[at])));
    };
    expectClose(sum("sarsa-delta:steps=5,equalSteps=true"), sum("n-step-sarsa:steps=5"));
    expect(distance(sum("sarsa-delta:steps=5"), sum("n-step-sarsa:steps=5"))).toBeGreaterThan(0.01);
  });

  test("the default cutoff moves the weights by under a percent", () => {
    const [exact, cut] = [0, 0.001].map(
      (cutoff) => trained(`sarsa-lambda:epsilon=1,cutoff=${cutoff}`, streamOf("tile-coding"), 1000).weights,
    );
    expect(distance(exact, cut)).toBeGreaterThan(0);
    expect(distance(exact, cut)).toBeLessThan(-0.01 * Math.min(...exact));
  });
});

/** One state that pays 1 for its one action, in episodes of two steps. */
const oneState = (terminated) => ({
  featureCount: 1,
  featureKind: "one-hot",
  actionCount: 1,
  discount: 0.5,
  timeLimit: terminated ? 1 : 2,
  samplesPerTask: 1,
  start: () => 0,
  step: () => ({ next: 0, reward: 1, terminated }),
  observe: () => ({ indices: [0], values: [1] }),
});

test.each([
  "sarsa-lambda",
  "true-online-sarsa",
  "n-step-sarsa",
  "n-step-q:steps=3",
  "ac-lambda:stepSize=0.1",
  "metatrace:stepSize=0.1",
  "a2c:rollout=3",
  "mgrl:rollout=3,discount=0.5,metaStepSize=0",
  "grape-control:blockSize=3,memory=5,lambda=0.5",
  "retrace-control:blockSize=3,memory=5,stepSize=0.5,lambda=0.5",
])("%s bootstraps through truncation and not through termination", (spec) => {
  const values = [false, true].map((terminated) => trained(spec, oneState(terminated), 800).weights[0]);
  expectClose(values, [2, 1], 1e-6);
});

describe("GRAPE", () => {
  /** Two actions that pay 0 and 1. Under an even policy V is 1, and the advantages are ∓0.5. */
  const bandit = {
    ...oneState(false),
    actionCount: 2,
    timeLimit: 1000,
    step: (_, action) => ({ next: 0, reward: action, terminated: false }),
  };
  const tableAfter = (spec, steps) => {
    const { learn, weights } = agentOf(`${spec},memory=20,blockSize=20`, bandit);
    let time = 0;
    play(bandit, steps, () => time++ % 2, { learn });
    return weights;
  };

  test.each([0, 0.7])("its table tends to V + A / (1 - gap) at a lambda of %d", (lambda) => {
    expectClose(tableAfter(`grape-control:gap=0.8,lambda=${lambda}`, 4000), [1 - 2.5, 1 + 2.5], 1e-6);
  });

  test("with no gap and no trace it is Retrace at a step size of 1", () => {
    expectClose(tableAfter("grape-control:gap=0", 60), tableAfter("retrace-control:stepSize=1", 60));
  });

  test("Retrace's error after K updates is (1 - η(1 - γ))^K r / (1 - γ)", () => {
    const { weights } = trained("retrace-control:stepSize=0.3,blockSize=1,memory=1", oneState(false), 7);
    expect(2 - weights[0]).toBeCloseTo((1 - 0.3 * 0.5) ** 7 * 2, 12);
  });

  const clipped = (steps) => steps.reduce((product, { ratio }) => product * Math.min(1, ratio), 1);

  test.each([
    ["grape-control:gap=0.6", 0.6, 1, (steps) => clipped(steps.slice(0, -1)) * (steps.at(-1)?.ratio ?? 1)],
    ["retrace-control:stepSize=0.7", 0, 0.7, clipped],
  ])("%s sums the errors of a block, corrected for a policy that has moved since", (spec, gap, stepSize, weightOf) => {
    const params = "lambda=0.9,memory=12,blockSize=12,policyPeriod=7,policyStepSize=0.5";
    const { weights, transitions } = trained(`${spec},${params}`, CORRIDOR, 72);
    let [table, logits] = [range(6).map(() => 0), range(6).map(() => 0)];
    const rowOf = (values, cell) => values.slice(2 * cell, 2 * cell + 2);
    const chanceOf = (entry) => softmaxOf(rowOf(logits, entry >> 1))[entry % 2];
    const meanAt = (cell) => dot(softmaxOf(rowOf(logits, cell)), rowOf(table, cell));
    const leadOf = (entry) => table[entry] - meanAt(entry >> 1);
    const seen = [];
    for (const transition of transitions) {
      const entry = 2 * transition.observation.indices[0] + transition.action;
      seen.push({ ...transition, entry, behavior: chanceOf(entry) });
      if (seen.length % 12 === 0) {
        const block = seen.slice(-12).map((step) => ({
          ...step,
          ratio: chanceOf(step.entry) / step.behavior,
          error:
            returnOf([step], 0.8, ({ indices }) => meanAt(indices[0])) + gap * leadOf(step.entry) - table[step.entry],
        }));
        const term = ({ error }, at, rest) => (0.8 * 0.9) ** at * weightOf(rest.slice(1, at + 1)) * error;
        table = table.map((old, own) => {
          const sums = block.flatMap((step, at) =>
            step.entry === own ? total(restOfEpisode(block, at).map(term)) : [],
          );
          return old + (stepSize * total(sums)) / (sums.length || 1);
        });
      }
      if (seen.length % 7 === 0) logits = plus(logits, range(6).map(leadOf), 0.5 * (1 - gap));
    }
    expectClose(weights, table);
  });

  test("an update multiplies the odds by exp(β × the difference of the advantages)", () => {
    const { arrays } = trained(
      "grape-control:gap=0.8,memory=50,blockSize=50,policyPeriod=5000,policyStepSize=2",
      bandit,
      5000,
    );
    const [, , [worse, better]] = arrays;
    expect(Math.log(better / worse)).toBeCloseTo(2, 6);
  });
});

test.each([1, 3])("n-step-q replays %d-step returns, which end on the best action's value", (steps) => {
  const slots = [];
  const integer = (held) => slots[slots.push((5 * slots.length + 3) % held) - 1];
  const agent = agentOf(`n-step-q:steps=${steps},replay=1,stepSize=0.3`, CORRIDOR, { random: { integer } });
  const transitions = play(CORRIDOR, 60, randomly(CORRIDOR), { learn: agent.learn });
  const table = range(3).map(() => [0, 0]);
  for (const slot of slots) {
    const { observation, action } = transitions[slot];
    const rest = restOfEpisode(transitions, slot).slice(0, steps);
    const target = returnOf(rest, 0.8, ({ indices }) => Math.max(...table[indices[0]]));
    const row = table[observation.indices[0]];
    row[action] += 0.3 * (target - row[action]);
  }
  expect(slots.length).toBeGreaterThan(60 - steps);
  expectClose(agent.weights, table.flat());
});

test.each([
  ["random-policy", [], [1 / 3, 1 / 3, 1 / 3]],
  ["sarsa-lambda:epsilon=0.3", [1, -1, 1], [0.45, 0.1, 0.45]],
  ["n-step-q:epsilon=0.3", [-2, -1, -3], [0.1, 0.8, 0.1]],
  // The critic's weight comes first.
  ["ac-lambda", [9, Math.log(2), Math.log(5), Math.log(3)], [0.2, 0.5, 0.3]],
])("%s takes each action as often as its policy says", (spec, weights, shares) => {
  const agent = agentOf(spec, { ...oneState(false), actionCount: 3 });
  agent.weights?.set(weights);
  const actions = range(10_000).map(() => agent.act({ indices: [0], values: [1] }));
  // Four standard errors, at most.
  expectClose(
    range(3).map((action) => actions.filter((taken) => taken === action).length / 10_000),
    shares,
    0.02,
  );
});

describe("OHT-ES", () => {
  test("Adam moves its logits towards the member that earns most, which then acts in all but the even picks", () => {
    // Each member's action is its n, and sets the pay of both steps of an episode.
    const agent = (_base, { params: { steps } }) => ({ act: () => steps, exploit: () => steps, learn() {} });
    const tuner = agentOf("oht-es:steps=[1,2,3],episodes=4,metaStepSize=0.2,exploration=0.3", CORRIDOR, { agent });
    function episode() {
      const member = tuner.act() - 1;
      const reward = [-1, 2, 0.5][member];
      for (const truncated of [false, true]) tuner.learn({ reward, truncated });
      return { member, earned: 2 * reward };
    }
    const adam = adamOracle({ beta1: 0.9, beta2: 0.999, epsilon: 1e-8 });
    let logits = [0, 0, 0];
    for (let update = 1; update <= 30; update++) {
      const trials = range(4).map(episode);
      const objective = (at) => total(trials.map(({ member, earned }) => earned * Math.log(softmaxOf(at)[member]))) / 4;
      logits = plus(logits, adam(slopesOf(objective, logits), update), 0.2);
      expect(tuner.diagnostics()["target-steps"]).toBeCloseTo(dot(softmaxOf(logits), [1, 2, 3]), 6);
    }
    expect(tuner.exploit()).toBe(2);
    const picks = range(4000)
      .map(episode)
      .filter(({ member }) => member === 1);
    // Four standard errors.
    expect(Math.abs(picks.length / 4000 - 0.8)).toBeLessThan(0.025);
  });

  test("with one candidate it is its base", async () => {
    const curve = async (method) => {
      return (await runOnce({ stream: "cliff-walking:steps=2000", method })).windows.map(({ values }) => values.return);
    };
    const base = await curve("n-step-q:steps=2");
    expect(await curve("oht-es:steps=[2]")).toEqual(base);
    expect(await curve("oht-es:steps=[2,3]")).not.toEqual(base);
  });

  test("the gradient of the logits sums to zero, and its mean is that of the expected return", () => {
    const [probabilities, returns] = [Float64Array.of(0.5, 0.25, 0.25), [3, -1, 7]];
    const gradient = logitGradient(
      [0, 0, 1, 2].map((member) => ({ member, return: returns[member] })),
      probabilities,
    );
    expectClose(gradient, [0, -1, 1]);
    expect(total(logitGradient([{ member: 1, return: 5 }], probabilities))).toBeCloseTo(0, 12);
  });
});
