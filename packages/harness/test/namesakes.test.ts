// A user's plugin that has the id of a built-in.
import { defineMethod, wraps, z } from "@perennial/core";
import { expect, test } from "vitest";
import { testWorkspace } from "../../../test/support/run.ts";
import { planRuns } from "../src/plan/plan.ts";
import { Resolver } from "../src/plan/resolve.ts";
import { formatSpec, parseSpec } from "../src/plan/spec.ts";
import { KINDS, Registry } from "../src/plugins/registry.ts";
import { startRun } from "../src/run/start.ts";
import { Workspace } from "../src/workspace.ts";

const builtins = testWorkspace().registry;
const copy = (kind, id, changes = {}) => ({ ...builtins.lookup(kind, id), ...changes });
const wrapper = (id, base, pass = (reference) => reference) =>
  defineMethod({
    id,
    version: 1,
    title: id,
    role: "optimizer",
    params: z.object({ base: wraps("optimizer", base) }),
    create: ({ optimizer, params }) => ({ step: optimizer(pass(params.base)).step }),
  });

/** `without` are the built-ins that an earlier release lacked. */
function registryWith(own, { without = [], notices = [] } = {}) {
  const shipped = KINDS.flatMap((kind) => builtins.all(kind)).filter(
    ({ definition }) => !without.includes(definition.id),
  );
  const users = own.map((definition) => ({ definition, file: `${definition.id}.ts`, source: "abc" }));
  return new Registry([...shipped, ...users], (notice) => notices.push(notice));
}

const STREAM = "flipping-sign:tasks=2,samplesPerTask=20";
async function plan(registry, { stream = STREAM, method = "sgd", metrics = [] } = {}) {
  const suite = { streams: [parseSpec(stream)], methods: [parseSpec(method)], metrics: metrics.map(parseSpec) };
  return (await planRuns(suite, new Workspace(registry)))[0];
}

/** The plugins from the outside in, with a star on each of the user's. */
const chain = ({ id, source, params }) => `${id}${source ? "*" : ""}${params.base ? ` ${chain(params.base)}` : ""}`;

test.each([
  ["sgd", false, "sgd* sgd"],
  ["sgd@builtin", false, "sgd"],
  ["sgd:base=sgd", false, "sgd* sgd* sgd"],
  ["sgd:base.stepSize=0.5", false, "sgd* sgd"],
  ["sgd:base=mine", false, "sgd* mine* sgd* sgd"],
  ["mine", false, "mine* sgd* sgd"],
  ["mine:base=sgd@builtin(stepSize=0.5)", false, "mine* sgd"],
  ["hypergradient", false, "hypergradient sgd"],
  ["hypergradient:base.stepSize=0.5", false, "hypergradient sgd"],
  ["hypergradient:base=sgd", false, "hypergradient sgd* sgd"],
  // The default's step size is the built-in's, and the user's sgd would refuse it.
  ["funnel:base=sgd", false, "funnel sgd* sgd"],
  ["pes:base=funnel,base.base=sgd", false, "pes funnel sgd* sgd"],
  ["sgd", true, "sgd"],
  ["pes:base=funnel,base.base=sgd(stepSize=0.5)", true, "pes funnel sgd"],
])("%s, shipped: %s, is %s, also as a record and when written out", (spec, shipped, expected) => {
  const resolver = new Resolver(registryWith([wrapper("sgd", "sgd"), wrapper("mine", "sgd")]));
  const choice = { ...parseSpec(spec), shipped };
  const record = resolver.resolve("method", choice);
  expect(chain(record)).toBe(expected);
  expect(resolver.resolve("method", record)).toEqual(record);
  for (const reference of [resolver.shorten("method", record), resolver.asTyped("method", choice)]) {
    expect(resolver.resolve("method", parseSpec(formatSpec(reference)))).toEqual(record);
  }
});

test("a record keeps its plugins when a dotted key is added, and does not settle for the other side", () => {
  const resolver = new Resolver(registryWith([copy("method", "sgd")]));
  for (const base of ["sgd", "sgd@builtin"]) {
    const record = resolver.resolve("method", parseSpec(`funnel:base=${base}`));
    const changed = resolver.resolve("method", { ...record, params: { ...record.params, "base.stepSize": 0.5 } });
    expect(changed.params.base).toEqual({ ...record.params.base, params: { stepSize: 0.5 } });
  }
  const own = resolver.resolve("method", parseSpec("sgd"));
  expect(() => new Resolver(builtins).resolve("method", own)).toThrow("--plugin");
});

test("new built-ins change no run id of a user's method, stream, model, headline or metric", async () => {
  const own = [
    copy("method", "sgd", { id: "adamw" }),
    wrapper("mine", "adamw"),
    // The built-in sgd has a preset for this id.
    copy("stream", "flipping-sign", {
      id: "omniglot",
      model: { id: "mlp", params: { hidden: [3] } },
      headline: "weight-norm",
    }),
    copy("model", "mlp"),
    copy("metric", "online-loss", { id: "weight-norm", optional: true }),
    copy("metric", "online-loss", { id: "held-out-forgetting" }),
  ];
  const without = own.map(({ id }) => id);
  for (const method of ["mine", "funnel:base=adamw"]) {
    const asked = { method, stream: "omniglot:tasks=2" };
    const [before, after] = [await plan(registryWith(own, { without }), asked), await plan(registryWith(own), asked)];
    expect(after.id).toBe(before.id);
    expect(after.spec.metrics.filter(({ source }) => source)).toHaveLength(2);
    expect([after.info.stream.label, after.info.model.label]).toEqual(["omniglot@user:tasks=2", "mlp@user"]);
  }
  const stepSize = (stream) =>
    new Resolver(registryWith(own), stream).resolve("method", parseSpec("sgd")).params.stepSize;
  expect([stepSize("omniglot"), stepSize("omniglot@builtin")]).toEqual([0.01, 0.1]);
});

test("a run of built-ins is the same, with the same description, whatever shares their ids", async () => {
  const notices = [];
  const registry = registryWith([copy("method", "sgd"), copy("model", "mlp"), copy("metric", "online-loss")], {
    notices,
  });
  for (const method of ["sgd@builtin", "funnel:base.stepSize=0.5"]) {
    expect(await plan(registry, { method })).toEqual(await plan(builtins, { method }));
  }
  expect(notices).toEqual([expect.stringMatching(/online-loss\.ts is left out/)]);
  const { spec, info } = await plan(registry, { metrics: ["online-loss"] });
  expect(spec.metrics.filter(({ id }) => id === "online-loss").map(chain)).toEqual(["online-loss*"]);
  expect(info.metrics.find(({ id }) => id === "online-loss").title).toContain("online-loss@user");
});

test.each([
  ["sgd", "user builtin"],
  ["rebuilt", "user builtin"],
  ["rebuilt:base=sgd@builtin", "builtin"],
  ["funnel", "builtin"],
])("%s creates the plugins of its record, also from references of its own making", async (method, expected) => {
  const created = [];
  const noting = (side, definition) => ({
    ...definition,
    create: (context) => created.push(side) && definition.create(context),
  });
  const own = [
    noting(
      "user",
      wrapper("sgd", "adamw", () => ({ id: "sgd", params: { stepSize: 0.1 } })),
    ),
    wrapper("rebuilt", "sgd", ({ id, params }) => ({ id, params })),
  ];
  const registry = registryWith(own, { without: ["sgd"] });
  registry.add({ definition: noting("builtin", builtins.lookup("method", "sgd")) });
  const { spec } = await plan(registry, { method });
  startRun({ spec, lookup: registry.lookup, datasets: {}, backend: "wasm" }).dispose();
  expect([...new Set(created)].join(" ")).toBe(expected);
});
