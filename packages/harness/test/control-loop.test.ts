import { defineMethod, defineStream } from "@perennial/core";
import { expect, test } from "vitest";
import { runOnce } from "../../../test/support/run.ts";

const PLUGIN = { version: 1, title: "Test", track: "control" };

/** Counts up, and pays its action plus ten times the task. Action 1 ends the episode. */
const COUNTER = {
  featureCount: 1,
  actionCount: 2,
  discount: 0.5,
  timeLimit: 3,
  samplesPerTask: 8,
  start: () => 0,
  step: (count, action, { task }) => ({ next: count + 1, reward: 1 + action + 10 * task, terminated: action === 1 }),
  observe: (count) => ({ indices: [0], values: [count] }),
};

function run({ stream = {}, agent = (_context) => ({}), privileges = [], ...options }) {
  const plugins = [
    defineStream({ ...PLUGIN, id: "counter", headline: "return", create: () => ({ ...COUNTER, ...stream }) }),
    defineMethod({
      ...PLUGIN,
      id: "scripted",
      privileges,
      create: (context) => ({ act: () => 0, exploit: () => 0, learn() {}, ...agent(context) }),
    }),
  ];
  return runOnce({ stream: "counter", method: "scripted", plugins, ...options });
}

test("termination and truncation are told apart, and the score is the mean over the windows", async () => {
  const [script, seen] = [[0, 0, 0, 0, 0, 1, 1, 1], []];
  const agent = () => ({ act: () => script[seen.length], learn: (transition) => seen.push(transition) });
  const { windows, outcome } = await run({ agent, window: 4 });
  expect(seen.map(({ terminated, truncated }) => (truncated ? "cut" : terminated ? "end" : "-")).join(" ")).toBe(
    "- - cut - - end end end",
  );
  expect(seen.map(({ time }) => time)).toEqual([0, 1, 2, 0, 1, 2, 0, 0]);
  expect(seen.map(({ next }) => next.values[0])).toEqual([1, 2, 3, 1, 2, 3, 1, 1]);
  expect(windows.map(({ values }) => values)).toEqual([
    { return: 3, "discounted-return": 1.75 },
    { return: 8 / 3, "discounted-return": 2 },
  ]);
  expect(outcome.metrics).toEqual({ return: (3 + 8 / 3) / 2, "final-return": 8 / 3, "discounted-return": 1.875 });
});

test("an episode goes on into the next task, and tests play earlier tasks with exploit", async () => {
  const events = [];
  const agent = ({ task }) => ({
    startTask: () => events.push("start"),
    endTask: () => events.push("end"),
    learn: ({ reward }) => events.push(reward),
    exploit: () => 1 - task(),
  });
  const privileges = ["task-boundaries", "task-identity"];
  const { windows, matrix, outcome } = await run({
    stream: { tasks: 2, samplesPerTask: 2 },
    agent,
    privileges,
    heldOut: "needed",
    window: 2,
  });
  expect(events).toEqual(["start", 1, 1, "end", "start", 11, 11, "end"]);
  expect(windows.map(({ values }) => values.return)).toEqual([undefined, 13]);
  expect(matrix).toEqual([2, 33].map((score, testedTask) => ({ afterTask: 1, testedTask, score })));
  expect(outcome.metrics).toMatchObject({ "first-task-return": 2, "retained-return": 17.5 });
});

test("neither tests nor side samples disturb the episodes of training", async () => {
  const step = (count, _action, { random }) => ({ next: count, reward: random.uniform(), terminated: false });
  const returns = async (options) =>
    (await run({ stream: { step, tasks: 2 }, privileges: ["simulator"], ...options })).windows.map(
      ({ values }) => values.return,
    );
  const agent = ({ simulate }) => ({ learn: () => simulate(1) });
  expect(await returns({ agent, heldOut: "all", testSamples: 3 })).toEqual(await returns({}));
});

test("a side sample leaves the transition's own state, and needs its privilege", async () => {
  const sides = [];
  const agent = ({ simulate }) => ({ learn: () => sides.push(simulate(1)) });
  await run({ agent, privileges: ["simulator"] });
  expect(sides[1]).toMatchObject({ time: 1, action: 1, reward: 2, terminated: true, next: { values: [2] } });
  await expect(run({ agent })).rejects.toThrow('declare privileges: ["simulator"]');
  const early = ({ simulate }) => ({ act: () => simulate(0) });
  await expect(run({ agent: early, privileges: ["simulator"] })).rejects.toThrow("call it in learn()");
});

test("a continuous action reaches the environment clipped, and the agent as it chose it", async () => {
  const seen = [];
  const step = (count, [force]) => ({ next: count, reward: force, terminated: false });
  const agent = () => ({ act: () => [-7], learn: (transition) => seen.push(transition) });
  await run({ stream: { step, actionKind: "continuous", actionCount: 1 }, agent });
  expect(seen[0]).toMatchObject({ action: [-7], reward: -1 });
});

test("a context can be spread, though it has no model, and asking for one says how to make it", async () => {
  const spreading = (context) => ({ act: () => ({ ...context }).stream.actionCount - 1 });
  expect((await run({ agent: spreading })).outcome.status).toBe("completed");
  await expect(run({ agent: ({ model }) => model })).rejects.toThrow("has no model. Make one with network()");
});

test("an action of NaN is divergence, as is an unstable step size", async () => {
  expect((await run({ agent: () => ({ act: () => Number.NaN }) })).outcome).toMatchObject({
    status: "diverged",
    step: 1,
  });
  for (const method of [
    "sarsa-lambda:stepSize=1e9",
    "ac-lambda:stepSize=1e9",
    "network-sarsa:optimizer.stepSize=1e9",
    "ppo-td-ex:rollout=50,updates=20,hidden=[4],optimizer=sgd(stepSize=1e9)",
  ]) {
    expect((await runOnce({ stream: "cart-pole:steps=1000", method })).outcome.status).toBe("diverged");
  }
});

test.each([
  [{ agent: () => ({ act: () => 2 }) }, "an action here is a whole number from 0 to 1"],
  [{ stream: { actionKind: "continuous" } }, "an action here is an array of length 2"],
  [{ stream: { observe: () => [1] } }, "observe() must return { indices, values }"],
  [{ stream: { observe: () => ({ indices: [1], values: [1] }) } }, "Features are 0 to 0"],
  [{ stream: { step: () => ({ next: 0, reward: Number.NaN, terminated: false }) } }, "a finite reward"],
  [{ stream: { timeLimit: 0 } }, "timeLimit must be a whole number"],
])("a plugin's mistake is named: %#", async (options, message) => {
  await expect(run(options)).rejects.toThrow(message);
});
