// Whole agents with networks, against their papers' updates in doubles. Every gradient is by finite differences.
import { defineStream } from "perennial/plugin";
import { describe, expect, test, vi } from "vitest";
import { runOnce } from "../../../test/support/run.ts";
import {
  CORRIDOR,
  denseOf,
  dot,
  expectClose,
  ofKind,
  plus,
  range,
  restOfEpisode,
  returnOf,
  slopesOf,
  softmaxOf,
  spiedOn,
  total,
} from "./rig.ts";

const { discount: DISCOUNT } = CORRIDOR;
const mean = (values) => total(values) / values.length;
const descended = (weights, stepSize, loss) => plus(weights, slopesOf(loss, weights), -stepSize);

/** Each layer's weights, a row for each input, and then its biases. */
const weightsOf = ({ weights, tensors }) =>
  weights.edit((values) =>
    tensors.flatMap(({ inputs, units, offset, stride }) =>
      range(inputs).flatMap((input) => [...values.subarray(offset + input * stride).subarray(0, units)]),
    ),
  );

/** Of a network with tanh units in the layers of these sizes, and as many outputs as its other weights allow. */
function outputsOf(weights, hidden, observation) {
  let [inputs, first] = [[...denseOf(observation, 3), 1], 0];
  const layer = (units) =>
    range(units).map((unit) =>
      dot(
        inputs,
        inputs.map((_, at) => weights[first + at * units + unit]),
      ),
    );
  for (const units of hidden) [inputs, first] = [[...layer(units).map(Math.tanh), 1], first + inputs.length * units];
  return layer((weights.length - first) / inputs.length);
}

/** An agent's first weights, and for each step what it drew and simulated while it learned, and its weights after. */
async function watch(spec, changes = {}) {
  const [id, params] = spec.split(":");
  const [models, steps] = [[], []];
  let initial = [];
  const spied = spiedOn(id, models, (context) => {
    const spies = [vi.spyOn(context.random, "integer"), vi.spyOn(context, "simulate")];
    const agent = ofKind("method")
      .find((method) => method.id === id)
      .create(context);
    initial = models.map(weightsOf);
    function learn(transition) {
      for (const spy of spies) spy.mockClear();
      agent.learn(transition);
      const [draws, simulated] = spies.map(({ mock }) => mock.results.map(({ value }) => value));
      steps.push({ ...transition, draws, simulated, after: models.map(weightsOf) });
    }
    return { ...agent, learn };
  });
  const corridor = defineStream({
    id: "corridor",
    version: 1,
    title: "Corridor",
    track: "control",
    headline: "return",
    create: () => ({ ...CORRIDOR, ...changes }),
  });
  await runOnce({ stream: "corridor", method: `spied:${params}`, plugins: [spied, corridor], heldOut: "none" });
  expect(steps).toHaveLength(CORRIDOR.samplesPerTask);
  return { initial, steps };
}

describe("Sarsa", () => {
  const PARAMS = "hidden=[2],lambda=0.7,epsilon=1,optimizer=sgd(stepSize=0.1)";
  // Without truncation, it bootstraps only on actions that it then takes.
  const ENDLESS = { timeLimit: 1000 };
  const valueAt = (weights, { observation, action }) =>
    outputsOf(weights.slice((action * weights.length) / 2, ((action + 1) * weights.length) / 2), [2], observation)[0];
  const nextValue = (weights, steps, at) => (steps[at].terminated ? 0 : valueAt(weights, steps[at + 1]));

  test("network-sarsa follows a trace of the gradients of the values that it visits", async () => {
    const { initial, steps } = await watch(`network-sarsa:${PARAMS}`, ENDLESS);
    let [weights, trace] = [initial.flat(), initial.flat()];
    for (const [at, step] of steps.slice(0, -1).entries()) {
      const error = step.reward + DISCOUNT * nextValue(weights, steps, at) - valueAt(weights, step);
      trace = plus(
        slopesOf((w) => valueAt(w, step), weights),
        trace,
        step.time === 0 ? 0 : DISCOUNT * 0.7,
      );
      weights = plus(weights, trace, 0.1 * error);
      expectClose(step.after.flat(), weights, 1e-5);
    }
  });

  test("forward-sarsa steps once towards each λ-return, from the values as they were first seen", async () => {
    const { initial, steps } = await watch(`forward-sarsa:${PARAMS},maxSteps=3`, ENDLESS);
    let [weights, waiting] = [initial.flat(), 0];
    const seen = [];
    for (const [at, { reward, terminated, after }] of steps.slice(0, -1).entries()) {
      seen.push({ reward, value: nextValue(weights, steps, at) });
      for (; waiting <= (terminated ? at : at - 2); waiting++) {
        const target = seen
          .slice(waiting)
          .reduceRight((later, own) => own.reward + DISCOUNT * (0.3 * own.value + 0.7 * later), seen[at].value);
        weights = descended(weights, 0.1, (w) => (valueAt(w, steps[waiting]) - target) ** 2 / 2);
      }
      expectClose(after.flat(), weights, 1e-5);
    }
  });
});

describe("DQN", () => {
  const huber = (error) => (Math.abs(error) < 1 ? error ** 2 / 2 : Math.abs(error) - 0.5);

  /** `learned` is given the weights, SGD's step on a batch, the current transition and those that were drawn. */
  async function expectUpdates(spec, learned) {
    const { initial, steps } = await watch(`${spec},hidden=[],replay=3,targetPeriod=5,optimizer=sgd(stepSize=0.2)`);
    let [weights, lagging] = [initial[0], initial[0]];
    const errorOf = (w, step) =>
      outputsOf(w, [], step.observation)[step.action] -
      returnOf([step], DISCOUNT, (next) => Math.max(...outputsOf(lagging, [], next)));
    const descend = (from, batch) => descended(from, 0.2, (w) => mean(batch.map((step) => huber(errorOf(w, step)))));
    for (const [at, step] of steps.entries()) {
      weights = learned(
        weights,
        descend,
        step,
        step.draws.map((slot) => steps[slot]),
      );
      if ((at + 1) % 5 === 0) lagging = weights;
      expectClose(step.after[0], weights, 1e-5);
    }
  }

  test("dqn descends the mean Huber loss, with targets from a network that lags", () =>
    expectUpdates("dqn:steps=1", (weights, descend, _, drawn) => descend(weights, drawn)));

  test("dqn-mer makes a Reptile update within each batch and one across them", () =>
    expectUpdates("dqn-mer:batches=2,withinBatchRate=0.3,acrossBatchRate=0.6", (weights, descend, current, drawn) => {
      const reptile = (start, end, rate) => plus(start, plus(end, start, -1), rate);
      const within = (start, replayed) =>
        reptile(
          start,
          [current, ...replayed].reduce((now, step) => descend(now, [step]), start),
          0.3,
        );
      return reptile(weights, [drawn.slice(0, 3), drawn.slice(3)].reduce(within, weights), 0.6);
    }));
});

describe("PPO", () => {
  // A critic's targets for a sample, one for each head, given its present outputs.
  const wholeReturn = (discount) => (sample) => [sample.returnAt(discount)];
  const oneStep = (discount) => (sample, predict) => [
    mean([sample, ...sample.simulated].map((step) => returnOf([step], discount, (next) => predict(next)[0]))),
  ];
  const horizons = (sample, predict) =>
    range(3).map((head) => returnOf([sample], 1, (next) => predict(next)[head - 1] ?? 0));
  const evenly = () => [1];

  test.each([
    ["ppo:criticDiscount=0.6", wholeReturn(0.6), 0.6, evenly],
    ["ppo-td:criticDiscount=0.6", oneStep(0.6), 0.6, evenly],
    ["ppo-td-ex:criticDiscount=0.6,sideSamples=2", oneStep(0.6), 1, evenly, 2],
    ["ppo-fhtd:horizon=3", horizons, 1, evenly],
    ["dis-ppo:actorDiscount=0.5", wholeReturn(DISCOUNT), DISCOUNT, (time) => [0.5 ** time]],
    ["aux-ppo:actorDiscount=0.5", wholeReturn(DISCOUNT), DISCOUNT, (time) => [0.5 ** time, 1 - 0.5 ** time]],
  ])(
    "%s trains its critic and its actor on the paper's objectives",
    async (spec, targetsOf, discount, emphasesAt, sideSamples = 0) => {
      const sizes = "hidden=[2],rollout=12,updates=3,batchSize=4";
      const { initial, steps } = await watch(
        `${spec},${sizes},clip=0.1,maxDivergence=99,criticRate=0.4,optimizer=sgd(stepSize=0.5)`,
      );
      expect(steps[0].simulated).toHaveLength(sideSamples);
      const heads = emphasesAt(0).length;
      const chanceOf = (w, { observation, action }, head) =>
        softmaxOf(outputsOf(w, [2], observation).slice(2 * head, 2 * head + 2))[action];
      let [actor, critic] = initial;
      expect(outputsOf(actor, [2], steps[0].observation)).toHaveLength(2 * heads);
      for (const rollout of [0, 12, 24].map((first) => steps.slice(first, first + 12))) {
        const old = critic;
        const valueAt = (observation) => outputsOf(old, [2], observation).at(-1);
        const errors = rollout.map((step) => returnOf([step], discount, valueAt) - valueAt(step.observation));
        const centred = errors.map((error) => error - mean(errors));
        const samples = rollout.map((step, at) => ({
          ...step,
          advantage: centred[at] / Math.sqrt(dot(centred, centred) / 12),
          chance: chanceOf(actor, step, 0),
          returnAt: (own) => returnOf(restOfEpisode(rollout, at), own, valueAt),
        }));
        // The second head starts as a copy of the first. The hidden layer has the first eight weights.
        actor = actor.map((_, at) => actor[at >= 8 && heads === 2 && at % 4 >= 2 ? at - 2 : at]);
        const { draws, after } = rollout.at(-1);
        for (const first of [0, 4, 8]) {
          const batch = draws.slice(first, first + 4).map((at) => samples[at]);
          const targets = batch.map((sample) => targetsOf(sample, (next) => outputsOf(critic, [2], next)));
          expect(outputsOf(critic, [2], batch[0].observation)).toHaveLength(targets[0].length);
          const misses = (w) =>
            batch.flatMap(({ observation }, at) => plus(outputsOf(w, [2], observation), targets[at], -1));
          critic = descended(critic, 0.5 * 0.4, (w) => dot(misses(w), misses(w)) / 2 / 4);
          const clipped = (w, sample, head) => {
            const ratio = chanceOf(w, sample, head) / sample.chance;
            return Math.min(ratio * sample.advantage, Math.min(1.1, Math.max(0.9, ratio)) * sample.advantage);
          };
          const objective = (w, sample) =>
            dot(
              emphasesAt(sample.time),
              range(heads).map((head) => clipped(w, sample, head)),
            );
          actor = descended(actor, 0.5, (w) => -mean(batch.map((sample) => objective(w, sample))));
        }
        expectClose(after.flat(), [...actor, ...critic], 1e-5);
      }
    },
  );
});
