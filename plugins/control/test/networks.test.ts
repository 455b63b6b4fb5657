import { defineMethod, defineStream } from "perennial/plugin";
import { describe, expect, test } from "vitest";
import { control } from "../../../packages/harness/src/check/tracks/control.ts";
import { planOnce, runOnce, startOnce } from "../../../test/support/run.ts";
import { createActor } from "../methods/proximal/actor.ts";
import { fixedHorizonCritic, oneStepCritic } from "../methods/proximal/critics.ts";
import { categorical, gaussian } from "../methods/proximal/distributions.ts";
import { appraise, discountedBy } from "../methods/proximal/rounds.ts";
import { digestOf, distance, expectClose, play, range, spiedOn, streamOf, total } from "./rig.ts";

const SMALL = "hidden=[8],rollout=50,updates=4,batchSize=8";
const seeing = (value) => ({ indices: [0], values: [value] });

/** Every network's weights after a run. */
async function networksAfter(stream, method) {
  const [id, params] = method.split(":");
  const models = [];
  const spied = spiedOn(id, models);
  const run = await startOnce({ stream, method: `spied:${params}`, plugins: [spied] });
  run.advance(1e6);
  const weights = models.flatMap((model) => model.weights.edit((values) => [...values]));
  run.dispose();
  return weights;
}

describe("PPO's parts", () => {
  test.each([
    ["categorical", categorical(3), [0.3, -1, 0.6], 2, 0.6 - Math.log(Math.exp(0.3) + Math.exp(-1) + Math.exp(0.6))],
    ["Gaussian", gaussian(2), [0.5, 0, -1, 0], [0.1, 2], 1 - ((0.1 - Math.tanh(0.5)) * Math.E) ** 2 / 2 - 2],
  ])("the %s log probability and its gradient", (_, { score }, head, action, expected) => {
    const gradient = new Float64Array(head.length);
    const at = (index, shift) => score(head.with(index, head[index] + shift), action, gradient.slice());
    expect(score(head, action, gradient)).toBeCloseTo(expected, 12);
    expectClose(
      gradient,
      head.map((_, index) => (at(index, 1e-6) - at(index, -1e-6)) / 2e-6),
      1e-8,
    );
  });

  test("returns stop at termination, and end on the critic at truncation and at the rollout's end", () => {
    const rollout = [{}, { terminated: true }, { truncated: true }, {}, {}].map((end) => ({
      observation: seeing(0),
      next: seeing(8),
      reward: 1,
      ...end,
    }));
    const { returns, advantages } = appraise(
      rollout,
      (observations) => observations.map(({ values }) => values[0]),
      0.5,
    );
    expect(returns).toEqual([1.5, 1, 5, 3.5, 5]);
    expectClose(advantages, [0.5, -2, 0.5, 0.5, 0.5]);
  });

  test("side samples are averaged into the one-step target", () => {
    const transitions = [
      { reward: 1, next: seeing(4) },
      { reward: 2, next: seeing(9), terminated: true },
    ];
    const predict = (observations) => observations.map(({ values }) => values[0]);
    expect(oneStepCritic(0.5, 1).targets([{ transitions }, { transitions }], predict)).toEqual([2.5, 2.5]);
  });

  test("the exact fixed-horizon value is the undiscounted one once the horizon reaches the time limit", () => {
    const episode = play(streamOf("timed:base=pendulum(timeLimit=6)"), 6, () => [0.3]);
    const startValue = (horizon) => {
      let table = new Float64Array(6 * horizon);
      const predict = () => [...table.subarray(horizon), ...range(horizon).map(() => 99)];
      for (const _ of range(horizon))
        table = fixedHorizonCritic(horizon).targets(
          episode.map((step) => ({ transitions: [step] })),
          predict,
        );
      return table[horizon - 1];
    };
    const rewards = episode.map(({ reward }) => reward);
    expectClose([4, 6, 9].map(startValue), [total(rewards.slice(0, 4)), total(rewards), total(rewards)]);
  });

  /** Hands `use` an actor with uneven weights, its networks, and a batch of which some ratios are clipped. */
  async function withActor(spec, emphases, use) {
    const models = [];
    let actor: ReturnType<typeof createActor>;
    const spied = spiedOn("ppo", models, (context) => {
      actor = createActor(context, emphases);
      return { act() {}, learn() {}, exploit() {} };
    });
    const run = await startOnce({ stream: spec, method: `spied:${SMALL},optimizer=sgd(stepSize=1)`, plugins: [spied] });
    for (const { weights } of models) weights.edit((values) => values.set(values.map((_, at) => Math.sin(at + 1) / 2)));
    const transitions = play(streamOf(spec), 8, actor.draw);
    const batch = actor.logProbabilities(transitions).map((log, at) => ({
      transition: transitions[at],
      advantage: at % 2 ? 1 : -0.7,
      logProbability: log + [0.5, 0.1, -0.1, -0.5, 0][at % 5],
    }));
    use(actor, models, batch);
    run.dispose();
  }

  const early = discountedBy(0.7);
  const TWO_HEADS = [early, (time) => 1 - early(time)];

  test.each(["cart-pole", "pendulum"])("on %s the actor steps along the gradient of its clipped objective", (spec) =>
    withActor(spec, TWO_HEADS, (actor, models, batch) => {
      const places = models.flatMap(({ weights, tensors }) =>
        tensors.flatMap(({ offset }) => [offset, offset + 1].map((at) => ({ weights, at }))),
      );
      const nudge = ({ weights, at }, shift) =>
        weights.edit((values) => values.fill(values[at] + shift, at, at + 1)[at]);
      const slopes = places.map((place) => {
        const [up, down] = [0.001, -0.002, 0.001].map(
          (shift) => [nudge(place, shift), actor.evaluate(batch).objective][1],
        );
        return (up - down) / 0.002;
      });
      const before = places.map((place) => nudge(place, 0));
      actor.evaluate(batch);
      actor.ascend();
      expectClose(
        places.map((place, at) => nudge(place, 0) - before[at]),
        slopes,
        2e-4,
      );
      expect(Math.max(...slopes.map(Math.abs))).toBeGreaterThan(0.02);
    }),
  );

  test.each(["cart-pole", "pendulum"])("on %s AuxPPO's objective is PPO's once its heads are equal", (spec) =>
    withActor(spec, TWO_HEADS, (actor, _, batch) => {
      const logs = actor.logProbabilities(batch.map(({ transition }) => transition));
      const terms = batch.map(({ advantage, logProbability }, at) => {
        const ratio = Math.exp(logs[at] - logProbability);
        return Math.min(ratio * advantage, Math.min(1.2, Math.max(0.8, ratio)) * advantage);
      });
      expect(actor.evaluate(batch).objective).not.toBeCloseTo(total(terms) / 8, 6);
      actor.alignHeads();
      expect(actor.evaluate(batch).objective).toBeCloseTo(total(terms) / 8, 6);
    }),
  );
});

describe("reductions", () => {
  const [PENDULUM, CART] = ["pendulum:steps=200,timeLimit=30", "cart-pole:steps=120"];
  const DQN = "hidden=[8],replay=3,targetPeriod=7,epsilon=1,optimizer=sgd(stepSize=0.05)";

  test.each([
    [PENDULUM, SMALL, "ppo:", "dis-ppo:actorDiscount=1,", "dis-ppo:"],
    [
      PENDULUM,
      SMALL,
      "ppo-td:criticDiscount=1,",
      "ppo-td-ex:sideSamples=0,criticDiscount=1,",
      "ppo-td-ex:criticDiscount=1,",
    ],
    [
      CART,
      "hidden=[8],epsilon=1",
      "forward-sarsa:lambda=0,optimizer.stepSize=0.01,",
      "network-sarsa:lambda=0,optimizer.stepSize=0.01,",
      "network-sarsa:optimizer.stepSize=0.01,",
    ],
    [
      CART,
      DQN,
      "dqn-mer:acrossBatchRate=0.3,",
      "dqn-mer:acrossBatchRate=1,withinBatchRate=0.3,",
      "dqn-mer:acrossBatchRate=1,",
    ],
  ])("on %s with %s, %s equals %s and not %s", async (stream, shared, ...methods) => {
    const weights = [];
    for (const method of methods) weights.push(await networksAfter(stream, method + shared));
    expectClose(weights[1], weights[0], 1e-5);
    expect(distance(weights[2], weights[0])).toBeGreaterThan(1e-3);
  });

  test("below a discount of 1, PPO-TD-Ex with no side samples is not PPO-TD, since its advantages are undiscounted", async () => {
    expect(await digestOf(PENDULUM, `ppo-td-ex:sideSamples=0,${SMALL}`)).not.toBe(
      await digestOf(PENDULUM, `ppo-td:${SMALL}`),
    );
  });

  test("an actor that has moved too far stops, while its critic goes on", async () => {
    const after = (limit) =>
      networksAfter(
        "cart-pole:steps=50",
        `ppo:hidden=[8],rollout=50,updates=40,optimizer.stepSize=0.05,maxDivergence=${limit}`,
      );
    const [held, free] = [await after(1e-9), await after(100)];
    const critic = -(4 * 16 + 16 + 8 * 16 + 16);
    expect(held.slice(critic)).toEqual(free.slice(critic));
    expect(distance(held, free)).toBeGreaterThan(0.1);
  });
});

describe("action values", () => {
  /** Action 1 pays 1 and leads on. Action 0 pays 0.5 and ends the episode. */
  const fork = defineStream({
    id: "fork",
    version: 1,
    title: "Fork",
    track: "control",
    headline: "return",
    create: () => ({
      ...{ featureCount: 1, actionCount: 2, discount: 0.5, timeLimit: 3, samplesPerTask: 1500 },
      start: () => 0,
      step: (_, action) => ({ next: 0, reward: action ? 1 : 0.5, terminated: action === 0 }),
      observe: () => seeing(1),
    }),
  });

  test.each(["dqn", "dqn-mer"])("%s finds the optimal ones from random play", async (id) => {
    const models = [];
    const spied = spiedOn(id, models);
    const method = "spied:hidden=[],replay=2,epsilon=1,targetPeriod=20,optimizer=sgd(stepSize=0.1)";
    const run = await startOnce({ stream: "fork", method, plugins: [spied, fork] });
    run.advance(1500);
    expectClose(models[0].predict({ size: 1, inputs: Float32Array.of(1) }), [0.5, 2], 1e-3);
    run.dispose();
  });
});

describe("optimisers are injected", () => {
  const signs = defineMethod({
    id: "signs",
    version: 1,
    title: "Sign descent",
    role: "optimizer",
    create: ({ model }) => ({ step: model.rule(({ w, g }) => w.sub(g.sign().mul(0.001))) }),
  });
  const QUICK = "hidden=[16],rollout=200,updates=30,batchSize=32";

  test.each([
    `ppo:${QUICK},optimizer=ada-upgd(stepSize=0.005)`,
    `ppo:${QUICK},optimizer=sgp(optimizer=adam,stepSize=0.005)`,
    "dqn:hidden=[16],optimizer=signs",
  ])("%s learns", async (method) => {
    const { outcome } = await runOnce({
      stream: "check.cues:samplesPerTask=3500",
      method,
      plugins: [signs, ...control.plugins],
    });
    // Chance earns 3, and the best policy 9.1.
    expect(outcome.metrics["final-return"]).toBeGreaterThan(7);
  });

  test("PPO's critic takes an optimiser of its own, which leaves the actor's first round alone", async () => {
    const after = (more) => networksAfter("cart-pole:steps=50", `ppo:${SMALL},optimizer=sgd(stepSize=0.25)${more}`);
    const [shared, same, other] = [
      await after(""),
      await after(",criticOptimizer=sgd(stepSize=0.75)"),
      await after(",criticOptimizer=adamw"),
    ];
    expect(same).toEqual(shared);
    const critic = -(4 * 16 + 16 + 8 * 16 + 16);
    expect(other.slice(0, critic)).toEqual(shared.slice(0, critic));
    expect(distance(other, shared)).toBeGreaterThan(0.1);
  });

  test("the critic's optimiser is in a run's spec and privileges only when it is named", async () => {
    const run = (more) => planOnce({ stream: "cart-pole:steps=50", method: `ppo:${SMALL}${more}` });
    expect(Object.keys((await run("")).spec.method.params)).not.toContain("criticOptimizer");
    expect((await run(",criticOptimizer=sgp")).info.privileges).toEqual(["stored-samples", "task-boundaries"]);
    await expect(run(",criticOptimizer.stepSize=0.1")).rejects.toThrow("as in criticOptimizer=ID(stepSize=...)");
    await expect(run(",criticOptimizer=sgd,criticRate=10")).rejects.toThrow("criticRate does not apply");
  });

  test("Adam-GP hears of each task's end, for a continuous policy too", async () => {
    const base = streamOf("pendulum");
    const tasks = defineStream({
      id: "tasks",
      version: 1,
      title: "Tasks",
      track: "control",
      headline: "return",
      create: () => ({ ...base, tasks: 2, samplesPerTask: 100 }),
    });
    const { windows } = await runOnce({
      stream: "tasks",
      method: `ppo:${SMALL},optimizer=sgp(optimizer=adam)`,
      plugins: [tasks],
      window: 100,
    });
    expect(windows.map(({ values }) => values.bases > 0)).toEqual([false, true]);
  });
});
