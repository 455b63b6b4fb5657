import { buildLeaderboard } from "@perennial/report";
import { defineMethod, defineMetric, defineModel, defineStream } from "perennial/plugin";
import { describe, expect, test } from "vitest";
import { planOnce, runOnce, testWorkspace } from "../../../test/support/run.ts";
import { redescribe } from "../src/describe/describe.ts";
import { misdescription } from "../src/verify/description.ts";

const named = (id) => ({ id, version: 1, title: id });
function ramp(index, input) {
  input.fill(index / 9);
  return index % 3;
}
const samples = (read = ramp) => ({ count: 6, read });
const tiny = (changes = {}) =>
  defineStream({
    ...named("tiny"),
    headline: "online-loss",
    model: { id: "mlp", params: { hidden: [4] } },
    create: () => ({
      shape: { input: [1, 1, 2], outputs: 3, loss: "cross-entropy" },
      tasks: 1,
      task: () => ({ train: samples(), test: samples() }),
      ...changes,
    }),
  });
const run = (create, { stream = "tiny", heldOut, ...more } = {}) =>
  runOnce({ stream, heldOut, method: "mine", plugins: [tiny(), defineMethod({ ...named("mine"), ...more, create })] });

describe("an array of the wrong length", () => {
  const fromGradient = (length) =>
    run(({ model }) => ({
      learn(batch) {
        model.forward(batch);
        model.backwardFrom(new Float32Array(length).fill(0.1));
        model.weights.addScaled(model.gradient, -1);
      },
    }));

  test("is refused as an output gradient, unless it has room for more samples", async () => {
    await expect(fromGradient(2)).rejects.toThrow("needs 3 numbers, 3 for each sample, but has 2.");
    await expect(fromGradient(100)).rejects.toThrow("but has 100. A longer");
    expect((await fromGradient(30)).outcome.digest).toBe((await fromGradient(3)).outcome.digest);
  });

  test("is refused as a prediction, also of held-out samples", async () => {
    const predicting = (length, heldOut?) =>
      run(() => ({ learn() {}, predict: () => new Float32Array(length) }), { heldOut });
    await expect(predicting(4)).rejects.toThrow("predict() needs 3 numbers");
    await expect(predicting(3, "all")).rejects.toThrow("predict() needs 18 numbers");
    expect((await predicting(180, "all")).outcome.status).toBe("completed");
  });
});

const PROMISES = { async: async () => {}, rejected: () => Promise.reject(new Error("late")) };

describe.each(Object.entries(PROMISES))("a hook that gives a promise (%s) is an error", (_, hook) => {
  const names = (name) => new RegExp(`${name}\\(\\) returns a promise.*Remove async`);
  const privileges = ["task-boundaries"];
  const methods = [
    [{ role: "optimizer", privileges }, { step() {} }, ["step", "startTask", "endTask", "diagnostics"]],
    [{}, { learn() {} }, ["learn", "predict"]],
    [{ track: "prediction", stream: "nchain" }, { learn() {}, predict: () => 0 }, ["learn", "predict", "rewardRate"]],
    [{ track: "control", stream: "mountain-car" }, { learn() {}, act: () => 0, exploit: () => 0 }, ["learn", "act"]],
  ];

  test("in a method of any track", async () => {
    for (const [options, sound, hooks] of methods) {
      await expect(run(hook, options)).rejects.toThrow(names("create"));
      for (const name of hooks)
        await expect(run(() => ({ ...sound, [name]: hook }), options)).rejects.toThrow(names(name));
    }
  });

  test("in a stream, a metric or a model", async () => {
    const fails = (name, plugins, more = {}) =>
      expect(runOnce({ stream: "tiny", method: "sgd", plugins, ...more })).rejects.toThrow(names(name));
    await fails("task", [tiny({ task: hook })]);
    await fails("read", [tiny({ task: () => ({ train: samples(hook) }) })]);
    await fails("create", [tiny(), defineModel({ ...named("own"), create: hook })], { model: "own" });
    for (const name of ["observe", "probe", "summarize"]) {
      await fails(name, [
        tiny(),
        defineMetric({ ...named("own"), better: "lower", unit: "number", create: () => ({ [name]: hook }) }),
      ]);
    }
  });
});

describe("idle units beside an external layer", () => {
  const relu = {
    kind: "external",
    units: 4,
    tensors: [{ role: "bias", inputs: 1, units: 1, initial: [0] }],
    forward: ({ inputs }) => inputs.map((x) => Math.max(x, 0)),
    backward: ({ inputs }, gradient) => ({
      weights: [[0]],
      inputs: gradient.map((g, at) => g * Number(inputs[at] > 0)),
    }),
  };

  async function stored(...hidden) {
    const model = defineModel({
      ...named("own"),
      create: ({ shape }) => [...hidden, { kind: "dense", units: shape.outputs }],
    });
    const plugins = [tiny(), model];
    const options = {
      stream: "tiny",
      method: "sgd",
      model: "own",
      metrics: ["idle-units:every=1", "effective-rank"],
      plugins,
    };
    const { outcome } = await runOnce(options);
    const summary = { ...(await planOnce(options)), outcome, provenance: {} };
    return { summary, registry: testWorkspace(plugins).registry };
  }
  const shown = (summary, registry) => buildLeaderboard(redescribe([summary], registry)).boards[0].rows[0].metrics;

  test("are stored but not shown where it holds the activation, with or without the plugin or the mark", async () => {
    const { summary, registry } = await stored({ kind: "dense", units: 4 }, relu);
    const { hiddenMetrics, ...unmarked } = summary.info;
    const older = { ...summary, info: unmarked };
    expect([hiddenMetrics, summary.outcome.metrics["idle-units"]]).toEqual([["idle-units"], 0]);
    for (const metrics of [shown(summary, testWorkspace().registry), shown(older, registry)]) {
      expect([metrics.has("idle-units"), metrics.has("effective-rank")]).toEqual([false, true]);
    }
    expect([summary, older].map((each) => misdescription(each, registry))).toEqual([undefined, undefined]);
  });

  test("are shown where the activation is the engine's", async () => {
    const { summary, registry } = await stored({ kind: "dense", units: 4, activation: "relu" }, relu);
    expect(shown(summary, registry).has("idle-units")).toBe(true);
  });
});
