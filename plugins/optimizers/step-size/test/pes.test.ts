import { defineMethod, defineStream, z } from "@perennial/core";
import { describe, expect, it } from "vitest";
import { planOnce, runOnce } from "../../../../test/support/run.ts";
import { curveOf } from "./support.ts";

/** Always asks for 1. */
const ones = defineStream({
  id: "ones",
  version: 1,
  title: "Ones",
  headline: "online-loss",
  model: { id: "mlp", params: { hidden: [] } },
  params: z.object({ steps: z.int() }),
  create: ({ params }) => ({
    shape: { input: [1, 1, 1], outputs: 1, loss: "squared-error" },
    tasks: 1,
    task: () => ({ train: { count: params.steps, read: () => 1 } }),
  }),
});

/** The paper's influence balancing: s ← As + bθ, where θ pushes the first 10 of 23 numbers up and the others down. */
const influence = defineMethod({
  id: "influence",
  version: 1,
  title: "Influence balancing",
  params: z.object({ theta: z.number().default(0.5) }),
  create({ params, state }) {
    const s = state.float64(23).fill(1);
    return {
      predict: () => Float32Array.of(s[0]),
      learn() {
        for (let at = 0; at < 23; at++) s[at] = (s[at] + (s[at + 1] ?? 0)) / 2 + (at < 10 ? 1 : -1) * params.theta;
      },
    };
  },
});

const balance = (options, steps, window) =>
  runOnce({
    stream: `ones:steps=${steps}`,
    method: `pes:base=influence,tune=theta,linear=theta,${options}`,
    plugins: [ones, influence],
    window,
  });

describe("on influence balancing", () => {
  it("reaches -1/6, where truncated ES heads the wrong way", async () => {
    const options = "pairs=4,unroll=10,horizon=50,metaStepSize=0.01";
    const persistent = curveOf(await balance(options, 25_000, 500), "theta");
    for (const theta of persistent.slice(-5)) expect(theta).toBeCloseTo(-1 / 6, 3);
    const truncated = curveOf(await balance(`${options},persistent=false`, 3000, 500), "theta");
    expect(truncated.at(-1)).toBeGreaterThan(1);
    expect(truncated).toEqual(truncated.toSorted((a, b) => a - b));
  });

  it("starts as truncated ES does, and then parts from it", async () => {
    const thetas = async (persistent) => curveOf(await balance(`unroll=5,persistent=${persistent}`, 20, 5), "theta");
    const [persistent, truncated] = [await thetas(true), await thetas(false)];
    expect(persistent[1]).not.toBe(0.5);
    expect(persistent.slice(0, 2)).toEqual(truncated.slice(0, 2));
    expect(persistent[2]).not.toBe(truncated[2]);
  });
});

const SMALL = { stream: "correlated-noise:tasks=4,samplesPerTask=50,inputs=3", model: "mlp:hidden=[4]" };

it.each(["sgd", "pgd", "er(memory=5,replay=2)"])("is %s when it cannot adapt, at five times the cost", async (base) => {
  const plain = await runOnce({ ...SMALL, method: base });
  const still = await runOnce({ ...SMALL, method: `pes:base=${base},unroll=7,metaStepSize=0` });
  const tuned = await runOnce({ ...SMALL, method: `pes:base=${base},unroll=7` });
  expect(still.outcome.metrics).toEqual(plain.outcome.metrics);
  expect(tuned.outcome.metrics["online-loss"]).not.toBe(plain.outcome.metrics["online-loss"]);
  expect(tuned.outcome.cost.gradientEvaluations).toBe(5 * plain.outcome.cost.gradientEvaluations);
  expect(tuned.outcome.cost.stateBytes).toBeGreaterThanOrEqual(5 * plain.outcome.cost.stateBytes);
});

it("tunes several parameters, and keeps a share below 1", async () => {
  const method =
    "pes:base=adamw(stepSize=1e-5,beta1=0.99),tune=[stepSize,beta1],unroll=5,perturbation=1,metaStepSize=0.2";
  const result = await runOnce({ ...SMALL, method });
  expect(curveOf(result, "step-size").at(-1)).toBeGreaterThan(1e-4);
  const shares = curveOf(result, "beta1");
  expect(new Set(shares).size).toBe(4);
  expect(shares.every((share) => share > 0 && share < 1)).toBe(true);
});

it("outlives particles that diverge", async () => {
  const fragile = defineMethod({
    id: "fragile",
    version: 1,
    title: "Breaks at any step size above 1",
    params: z.object({ stepSize: z.number().positive().default(1) }),
    create({ params, state }) {
      const output = state.float32(1);
      return { predict: () => output, learn: () => void output.fill(params.stepSize > 1 ? Number.NaN : 0) };
    },
  });
  const result = await runOnce({
    stream: "ones:steps=20",
    method: "pes:base=fragile,unroll=2",
    plugins: [ones, fragile],
  });
  expect(result.outcome.status).toBe("completed");
  expect(curveOf(result, "step-size")).toEqual([1]);
});

it.each([
  ["pes:tune=rate", /sgd has no number "rate" to tune. Set tune to some of: stepSize/],
  ["pes:tune=[stepSize,stepSize]", /names a parameter twice/],
  ["pes:base=momentum,tune=weightDecay", /starts at 0/],
  ["pes:linear=noise", /that tune does not/],
  ["pes:base=er,tune=byTask", /no number "byTask"/],
])("refuses %s before any run", async (method, message) => {
  await expect(planOnce({ ...SMALL, method })).rejects.toThrow(message);
});

it.each([
  ["pes:base=er,tune=replay", /does not vary continuously/],
  ["pes:base=generalized-td(discount=1),tune=discount", /the end of its range/],
])("says why it cannot start %s", async (method, message) => {
  await expect(runOnce({ ...SMALL, method })).rejects.toThrow(message);
});
