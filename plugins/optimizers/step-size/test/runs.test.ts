import { deserialize, serialize } from "node:v8";
import { defineMethod, z } from "@perennial/core";
import { describe, expect, it } from "vitest";
import { finish, planOnce, runOnce, startOnce } from "../../../../test/support/run.ts";
import { curveOf } from "./support.ts";

const SMALL = { stream: "correlated-noise:tasks=3,samplesPerTask=12,inputs=3", model: "mlp:hidden=[4]" };

it.each([
  "metaoptimize:meta=lion,blocks=layer",
  "hypergradient:base=rmsprop",
  "idbd",
  "funnel:base=adagrad",
  "funnel:base=metaoptimize(base=sign-momentum),normalized=false",
  "optimistic-meta",
  "pes:base=momentum,tune=[stepSize,momentum],unroll=3,horizon=3",
  "pes:base=generalized-td,tune=discount,unroll=4,persistent=false",
  "generalized-td:targetRate=0.1",
])("%s resumes exactly after any step", async (method) => {
  const whole = (await runOnce({ ...SMALL, method })).outcome;
  expect(whole.status).toBe("completed");
  // Each step is taken by a fresh run, which has nothing but the checkpoint.
  let run = await startOnce({ ...SMALL, method });
  for (let step = 0; step < 14; step++) {
    run.advance(1);
    const checkpoint = serialize(run.save());
    run.dispose();
    run = await startOnce({ ...SMALL, method });
    run.restore(deserialize(checkpoint));
  }
  expect(finish(run).outcome.digest).toBe(whole.digest);
});

describe("a stranger's optimiser", () => {
  const mine = (params, create) =>
    defineMethod({ id: "mine", version: 1, title: "Mine", role: "optimizer", params, create });
  const byRule = mine(z.object({ stepSize: z.number().default(0.004) }), ({ model, params }) => ({
    step: model.rule(({ w, g }) => w.sub(g.mul(params.stepSize))),
  }));
  const byLoop = mine(z.object({}), ({ model }) => {
    const [w, g] = [model.weights.view(), model.gradient.view()];
    return { step: () => w.set(w.map((value, at) => value - 0.004 * g[at])) };
  });
  const lossOf = async (method, plugin = undefined) =>
    (await runOnce({ ...SMALL, method, plugins: plugin && [plugin] })).outcome.metrics["online-loss"];

  it.each(["funnel:scaleStepSize=0.1", "metaoptimize:metaStepSize=0.1", "generalized-td:discount=0.5"])(
    "works in %s like the built-in one that it copies, with or without rules and a stepSize",
    async (wrapper) => {
      const builtIn = await lossOf(`${wrapper},base=sgd(stepSize=0.004)`);
      expect(builtIn).not.toBeCloseTo(await lossOf("sgd:stepSize=0.004"), 2);
      expect(await lossOf(`${wrapper},base=mine`, byRule)).toBe(builtIn);
      expect(await lossOf(`${wrapper},base=mine`, byLoop)).toBeCloseTo(builtIn, 4);
    },
  );

  it.each(["pes:unroll=3", "hypergradient:metaStepSize=1e-5"])("takes its step size from %s", async (wrapper) => {
    const builtIn = await lossOf(`${wrapper},base=sgd(stepSize=0.02)`);
    expect(await lossOf(`${wrapper},base=mine,stepSize=0.02`, byRule)).toBe(builtIn);
  });

  it("is refused a step size that it cannot take", async () => {
    const plan = planOnce({ ...SMALL, method: "funnel:base=mine,stepSize=0.1", plugins: [byLoop] });
    await expect(plan).rejects.toThrow(/mine, has no stepSize to set/);
  });
});

it.each([
  "metaoptimize:base=sgd,metaStepSize=0.01,discount=0.99",
  "hypergradient:metaStepSize=1e-6",
  "idbd:metaStepSize=0.1",
  "funnel:momentum=0.5,scaleStepSize=0.03",
  "optimistic-meta:metaStepSize=1e-5",
  "pes:unroll=10,metaStepSize=0.1",
])("%s recovers from a step size that is far too small, and records it", async (method) => {
  const stream = "correlated-noise:tasks=4,samplesPerTask=300,inputs=10";
  const [fixed, tuned] = await Promise.all(
    ["sgd:stepSize=1e-4", `${method},stepSize=1e-4`].map((spec) => runOnce({ stream, method: spec })),
  );
  expect(Math.max(...curveOf(tuned, "step-size"))).toBeGreaterThan(1e-3);
  expect(curveOf(tuned, "online-loss").at(-1)).toBeLessThan(curveOf(fixed, "online-loss").at(-1) / 3);
});
