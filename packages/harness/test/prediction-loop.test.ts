import { defineMethod, defineStream, wraps, z } from "perennial/plugin";
import { describe, expect, test } from "vitest";
import { runOnce } from "../../../test/support/run.ts";

const ONE = Float64Array.of(1);
const STEP = { features: ONE, reward: 0, nextFeatures: ONE, discount: 0.5, ratio: 1, first: false, last: false };
const NAMED = { id: "probe", version: 1, title: "Probe", track: "prediction" };

/** One state whose value is 10 in the first task, 20 in the second, and so on. */
const streamWith = (changes = {}) =>
  defineStream({
    ...NAMED,
    headline: "rms-error",
    create: () => ({
      featureCount: 1,
      discount: 0.5,
      length: { steps: 6 },
      next: () => STEP,
      truth: (task) => ({ values: [{ features: ONE, value: 10 * (task + 1), weight: 1 }] }),
      ...changes,
    }),
  });

/** Predicts `predict` of the number of transitions that it has learned from. */
const counting = (predict) =>
  defineMethod({
    ...NAMED,
    create({ state }) {
      const seen = state.record({ steps: 0 });
      return { learn: () => seen.steps++, predict: () => predict(seen.steps) };
    },
  });

const run = (method, stream = streamWith(), options = {}) =>
  runOnce({ stream: "probe", method: "probe", plugins: [method, stream], ...options });

const curveOf = ({ windows }) => windows.map(({ task, step, values }) => [task, step, values["rms-error"]]);

describe("scoring", () => {
  test("each window is scored against the truth of its task, and the last may be short", async () => {
    const result = await run(
      counting((steps) => steps),
      streamWith({ tasks: 2 }),
      { window: 5 },
    );
    expect(curveOf(result)).toEqual([
      [0, 5, 5],
      [1, 10, 10],
      [1, 12, 8],
    ]);
    expect(result.outcome.metrics["rms-error"]).toBe(23 / 3);
  });

  test("where the length is in episodes, each episode is a window", async () => {
    const result = await runOnce({ stream: "one-state:episodes=7", method: "td-lambda" });
    expect(result.windows).toHaveLength(7);
  });

  test("a method sees the stream's facts and its transitions, and nothing else of it", async () => {
    const seen = [];
    const spy = defineMethod({
      ...NAMED,
      create(context) {
        seen.push({ ...context }.stream);
        return { learn: (transition) => seen.push(transition), predict: (...given) => 0 * seen.push(...given) };
      },
    });
    await run(spy, streamWith({ secret: 10 }));
    const [facts, ...rest] = seen;
    expect(Object.keys(facts).filter((key) => ["secret", "truth", "next"].includes(key))).toEqual([]);
    expect(new Set(rest)).toEqual(new Set([ONE, STEP]));
  });

  test("task boundaries reach a method that declares them", async () => {
    const events = [];
    const aware = defineMethod({
      ...NAMED,
      privileges: ["task-boundaries", "task-identity"],
      create: ({ task }) => ({
        startTask: () => events.push("start"),
        learn: () => events.push(task()),
        endTask: () => events.push("end"),
        predict: () => 0,
      }),
    });
    await run(aware, streamWith({ tasks: 2, length: { steps: 2 } }));
    expect(events).toEqual(["start", 0, 0, "end", "start", 1, 1, "end"]);
  });

  test("a wrapper that only forwards has the digest of its base, and inherits its refusals", async () => {
    const wrapper = defineMethod({
      ...NAMED,
      params: z.object({ base: wraps("method", "td-lambda") }),
      create: ({ params, predictor }) => predictor(params.base),
    });
    const wrapped = (stream) => runOnce({ stream, method: "probe", plugins: [wrapper] });
    const plain = await runOnce({ stream: "ring:steps=100", method: "td-lambda" });
    expect((await wrapped("ring:steps=100")).outcome.digest).toBe(plain.outcome.digest);
    await expect(wrapped("baird")).rejects.toThrow("it wraps td-lambda: it is an on-policy method");
  });
});

describe("divergence", () => {
  test.each([Number.NaN, Number.NEGATIVE_INFINITY, 1.1e7])(
    "a prediction of %d is a result with its step",
    async (value) => {
      const result = await run(
        counting((steps) => (steps < 3 ? 0 : value)),
        streamWith(),
        { window: 2 },
      );
      expect(result.outcome).toMatchObject({ status: "diverged", step: 4 });
      expect(curveOf(result)).toEqual([[0, 2, 10]]);
    },
  );

  test("it is caught in the last step too", async () => {
    const { outcome } = await run(counting((steps) => (steps < 6 ? 0 : Number.NaN)));
    expect(outcome).toMatchObject({ status: "diverged", step: 6 });
  });

  test("an error below a million times the truth is a score", async () => {
    expect((await run(counting(() => 9e6))).outcome.metrics["rms-error"]).toBe(9e6 - 10);
  });
});

describe("a plugin's mistake is named, and is not taken for divergence", () => {
  const truthWith = (changes) => () => ({ values: [{ features: ONE, value: 1, weight: 1, ...changes }] });

  test.each([
    [{ length: { steps: 0 } }, "length must be a whole number"],
    [{ length: 100 }, "{ steps } or { episodes }"],
    [{ discount: 2 }, "discount must be 0 to 1"],
    [{ featureCount: 2 }, "must each have 2 numbers"],
    [{ next: () => ({ ...STEP, reward: Number.NaN }) }, "finite reward"],
    [{ next: () => ({ ...STEP, discount: 0.9 }) }, "must be the stream's, 0.5, or 0 where it is last, not 0.9"],
    [{ next: () => ({ ...STEP, discount: 0 }) }, "or 0 where it is last, not 0"],
    [{ next: () => ({ ...STEP, ratio: 2 }) }, "must say offPolicy: true"],
    [{ next: () => ({ ...STEP, last: true }) }, "must be first if the one before it was last"],
    [{ next: () => ({ ...STEP, first: true }) }, "and only then"],
    [{ truth: truthWith({ weight: 2 }) }, "must sum to 1, not 2"],
    [{ truth: truthWith({ value: Number.NaN }) }, "true values must be finite"],
  ])("a stream with %o", async (changes, message) => {
    await expect(
      run(
        counting(() => 0),
        streamWith(changes),
      ),
    ).rejects.toThrow(message);
  });

  test("a method without a prediction", async () => {
    await expect(run(counting(() => undefined))).rejects.toThrow("predict() must return a number");
    await expect(run(defineMethod({ ...NAMED, create: () => ({ learn() {} }) }))).rejects.toThrow("{ learn, predict }");
  });
});
