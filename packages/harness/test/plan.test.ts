import { count, defineMethod, positive, wraps, z } from "perennial/plugin";
import { describe, expect, test } from "vitest";
import { planOnce, testWorkspace } from "../../../test/support/run.ts";
import { planRuns } from "../src/plan/plan.ts";
import { Resolver } from "../src/plan/resolve.ts";
import { formatSpec, parseSpec } from "../src/plan/spec.ts";
import { KINDS } from "../src/plugins/registry.ts";

const common = { version: 1, title: "Test", create: () => ({ step() {} }), role: "optimizer" } as const;

const tuned = defineMethod({
  ...common,
  id: "tuned",
  params: z.object({ stepSize: positive(0.01), memory: count(500), name: z.string().default("a") }),
  presets: [
    { streams: ["flipping-sign"], params: { stepSize: 0.1 } },
    { streams: ["flipping-sign"], when: { memory: 200 }, params: { stepSize: 0.2 } },
  ],
  sameBits: false,
  privileges: ["stored-samples"],
  refuses: (_stream, { memory }) => (memory === 13 ? "it is superstitious" : undefined),
});

const wrapper = defineMethod({
  ...common,
  id: "wrapper",
  params: z.object({ base: wraps("optimizer", "adamw", { beta1: 0 }) }),
});

const plan = (method, options = {}) =>
  planOnce({ stream: "flipping-sign", method, plugins: [tuned, wrapper], ...options });

describe("parameters", () => {
  test.each([
    ["tuned", "shifting-inputs", 0.01, "tuned", "default"],
    ["tuned", "flipping-sign", 0.1, "tuned", "preset"],
    ["tuned:stepSize=0.1,memory=500", "flipping-sign", 0.1, "tuned", "preset"],
    ["tuned:memory=200", "flipping-sign", 0.2, "tuned:memory=200", "preset"],
    ["tuned:memory=200,stepSize=1e-1", "flipping-sign", 0.1, "tuned:stepSize=0.1,memory=200", "manual"],
  ])("of %s on %s come from defaults, presets and the user", async (method, stream, stepSize, label, tuning) => {
    const { spec, info } = await plan(method, { stream });
    expect([spec.method.params.stepSize, info.method.label, info.tuning]).toEqual([stepSize, label, tuning]);
  });

  test("are read as their schema means them", async () => {
    const { spec } = await plan("tuned:name=2024", { model: "mlp:hidden=7" });
    expect(spec.method.params.name).toBe("2024");
    expect(spec.model.params).toMatchObject({ hidden: [7], activation: "none" });
  });

  test("of a wrapped plugin are resolved in full, and it counts as part of the method", async () => {
    expect((await plan("wrapper")).spec.method.params.base).toMatchObject({
      version: 1,
      params: { beta1: 0, beta2: 0.999 },
    });
    const { id, spec, info } = await plan("wrapper:base=tuned(memory=200)");
    expect(spec.method.params.base).toEqual({
      id: "tuned",
      version: 1,
      params: { stepSize: 0.2, memory: 200, name: "a" },
    });
    expect(info).toMatchObject({
      method: { label: "wrapper:base=tuned(memory=200)" },
      sameBits: false,
      privileges: ["stored-samples"],
    });
    expect((await plan("wrapper:base=tuned,base.memory=200")).id).toBe(id);
    expect((await plan("wrapper:base={id=tuned,params={memory=200}}")).id).toBe(id);
  });

  test("of every built-in plugin resolve by default, under the bare id as label", () => {
    const { registry } = testWorkspace();
    const resolver = new Resolver(registry);
    for (const { kind, id } of KINDS.flatMap((kind) => registry.all(kind).map(({ definition }) => definition))) {
      expect(formatSpec(resolver.shorten(kind, resolver.resolve(kind, { id, params: {} })))).toBe(id);
    }
  });
});

test.each([
  ["upgdd", {}, 'There is no method "upgdd". Did you mean "upgd"?'],
  ["mlp", {}, "That is a model."],
  ["sgd:step_size=1", {}, 'sgd has no parameter "step_size". Did you mean "stepSize"?'],
  ["tuned:stepSize=-1", {}, '"stepSize" of tuned must be a number above 0, not -1.'],
  ["tuned:stepSize=1e999", {}, "too large for a number"],
  ["tuned:memory=2.5", {}, "must be a whole number of at least 1, not 2.5."],
  ["wrapper:base=er", {}, "an optimiser is needed"],
  [
    "wrapper:base=adamw(beta1=1)",
    {},
    'In "base" of wrapper: "beta1" of adamw must be a number of at least 0 and below 1',
  ],
  ["wrapper:base={beta1=0}", {}, '"base" of wrapper must name an optimiser'],
  ["wrapper:base={id=adamw,beta1=0.5}", {}, "not {beta1=0.5,id=adamw}"],
  ["wrapper:base={id=adamw,params=3}", {}, "must name an optimiser"],
  ["wrapper:base=[sgd,adamw]", {}, "not [sgd,adamw]"],
  ["td-lambda", { stream: "ring", model: "mlp" }, "None of the streams takes a model"],
  ["wrapper:base=tuned(memory=13)", {}, "wrapper cannot run on flipping-sign: it wraps tuned: it is superstitious."],
  ["sgd", { metrics: ["online-accuracy"] }, "online-accuracy cannot be measured on flipping-sign"],
  ["sgd", { stream: "split-mnist:tasks=11" }, "split-mnist cannot start"],
])("%s with %o is refused before any run", async (method, options, message) => {
  await expect(plan(method, options)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining(message),
  });
});

test("an id changes with whatever decides the result", async () => {
  const changes = [{}, { seed: 1 }, { window: 5 }, { model: "mlp:hidden=[3]" }, { stream: "flipping-sign:tasks=2" }];
  const runs = await Promise.all(changes.map((change) => plan("tuned", change)));
  runs.push(await plan("tuned:memory=1"), await plan("tuned", { plugins: [{ ...tuned, version: 2 }] }));
  expect(new Set(runs.map(({ id }) => id)).size).toBe(runs.length);
  expect((await plan("tuned:memory=500", { testSamples: 5 })).id).toBe(runs[0].id);
});

test("held-out metrics follow the stream unless the user says otherwise", async () => {
  const scored = await plan("sgd", { stream: "permuted-mnist" });
  expect(scored.info.headline).toBe("retained-accuracy");
  expect(Object.keys(scored.spec.data)).toEqual(["mnist"]);
  const { info } = await plan("sgd", { stream: "permuted-mnist", heldOut: "none" });
  expect(info.headline).toBe("online-accuracy");
  expect(info.metrics.map(({ id }) => id)).not.toContain("retained-accuracy");
});

test("a suite's methods meet only the streams of their track, and a stray one is refused", async () => {
  const suite = (streams, methods) => ({ streams: streams.map(parseSpec), methods: methods.map(parseSpec) });
  const runs = await planRuns(suite(["flipping-sign", "boyan-chain"], ["td-lambda", "sgd", "sgd"]), testWorkspace());
  expect(runs.map(({ spec }) => [spec.stream.id, spec.method.id, spec.model?.id])).toEqual([
    ["flipping-sign", "sgd", "mlp"],
    ["boyan-chain", "td-lambda", undefined],
  ]);
  await expect(planRuns(suite(["boyan-chain"], ["sgd"]), testWorkspace())).rejects.toThrow(
    "sgd is of the supervised track",
  );
});
