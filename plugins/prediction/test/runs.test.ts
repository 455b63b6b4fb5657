import { deserialize, serialize } from "node:v8";
import { describe, expect, test } from "vitest";
import { startRun } from "../../../packages/harness/src/run/start.ts";
import { finish, planOnce, runOnce, testWorkspace } from "../../../test/support/run.ts";
import { ofKind } from "./rig.ts";

const DRIFT = "drift=[rewards,dynamics,features],tasks=3,samplesPerTask=9";

/** Between them, every method and every stream, on runs that cross episodes, blocks, windows and tasks. */
const SHORT_RUNS = {
  "boyan-chain:steps=30": [
    "td-lambda",
    "true-online-td",
    "td-replan",
    "atd:rank=1",
    "uncorrected-lstd",
    "forward-td:maxSteps=3,hidden=3",
  ],
  "leftward-walk:episodes=2,states=4": [
    "td-lambda:traces=replacing",
    "network-td:hidden=3",
    "forward-td:lambda=1,hidden=3",
  ],
  "random-walk:episodes=2,states=3": ["n-step-td:steps=3"],
  "one-state:episodes=4": ["lstd", "predict-zero"],
  "ring:steps=20": ["td-delta:steps=4"],
  "random-mrp:features=dense,steps=20": ["atd:rank=2"],
  [`drifting-mrp:${DRIFT}`]: ["true-online-td"],
  "off-policy-walk:episodes=3,states=5": ["wis-lstd", "off-policy-lstd", "brm", "fpkf"],
  "off-policy-mdp:steps=20": ["lspe", "off-policy-td:schedule=harmonic"],
  [`drifting-off-policy-mdp:${DRIFT}`]: ["fixed-horizon-td:horizon=3"],
  "baird:values=action,steps=20": ["gq"],
  "two-state:steps=20": ["abq"],
  "nchain:states=3,steps=30": ["grape:blockSize=7,lambda=0.5", "retrace:blockSize=7"],
  "boyan-average:steps=20": ["diff-sgq", "diff-gq1", "diff-gq2", "gradient-dice"],
  "linear-process:steps=20": ["differential-lstd"],
  "mountain-car-evaluation:episodes=2,features=tiles,tilings=2,tiles=2": ["td-lambda"],
};
const PAIRS = Object.entries(SHORT_RUNS).flatMap(([stream, methods]) => methods.map((method) => [method, stream]));

describe("checkpoints", () => {
  const { lookup } = testWorkspace().registry;

  test("the runs below leave out no plugin", () => {
    const named = new Set(PAIRS.flat().map((spec) => spec.split(":")[0]));
    expect([...ofKind("method"), ...ofKind("stream")].filter(({ id }) => !named.has(id))).toEqual([]);
  });

  test.each(PAIRS)(
    "%s on %s keeps its digest when it is saved and restored after every step",
    async (method, stream) => {
      const { spec } = await planOnce({ stream, method });
      const start = () => startRun({ spec, lookup, datasets: {}, backend: "wasm" });
      let run = start();
      while (!run.done) {
        run.advance(1);
        const saved = serialize(run.save());
        run = start();
        run.restore(deserialize(saved));
      }
      const [resumed, whole] = [run.result(), finish(start())];
      expect(whole.outcome.status).toBe("completed");
      expect(resumed.outcome.digest).toBe(whole.outcome.digest);
      expect(resumed.outcome.metrics).toEqual(whole.outcome.metrics);
    },
  );
});

describe("every method learns with its defaults", () => {
  const HOMES = [
    ["boyan-chain", "late-normalized-mse"],
    ["nchain:states=4,steps=30000", "late-normalized-mse"],
    ["boyan-average", "reward-rate-error"],
    ["linear-process", "late-normalized-mse"],
  ];

  const learners = ofKind("method").filter(({ baseline }) => baseline !== "floor");

  test.each(learners.map(({ id }) => id))("%s", async (method) => {
    const fits = await Promise.allSettled(HOMES.map(([stream]) => planOnce({ stream, method })));
    const [stream, metric] = HOMES[fits.findIndex(({ status }) => status === "fulfilled")];
    // Predicting 0 scores 1 for the values, and 1.9 for the reward rate.
    expect((await runOnce({ stream, method, metrics: [metric] })).outcome.metrics[metric]).toBeLessThan(0.5);
  });
});

describe("predict-zero", () => {
  test.each(ofKind("stream").map(({ id }) => id))("fits %s", async (stream) => {
    expect((await planOnce({ stream, method: "predict-zero" })).spec.method.id).toBe("predict-zero");
  });

  test.each([
    // The only reward is a 1 that is certain to come.
    ["one-state", "rms-error", 1],
    ["baird:steps=20", "normalized-mse", 1],
    ["nchain:states=3,steps=30", "advantage-error", 1],
    // The target policy is paid 1 three times in ten, and 2 otherwise.
    ["boyan-average:target=0.3,steps=20", "reward-rate-error", 1.7],
  ])("on %s has a %s of %d", async (stream, metric, expected) => {
    const { outcome } = await runOnce({ stream, method: "predict-zero", metrics: [metric] });
    expect(outcome.metrics[metric]).toBeCloseTo(expected, 10);
  });
});

test.each([
  ["td-lambda", "off-policy-walk", "it is an on-policy method, and the stream is off-policy"],
  ["lstd", "baird", "it is an on-policy method, and the stream is off-policy"],
  ["td-lambda:traces=replacing", "boyan-chain", "replacing traces need binary features"],
  ["wis-lstd", "two-state", "it learns state values"],
  ["abq", "ring", "it learns action values"],
  ["grape", "two-state", "it keeps a table"],
  ["gq", "boyan-average", "it learns discounted values"],
  ["diff-gq1", "nchain", "it learns average reward"],
  ["diff-gq2", "linear-process:discount=1", "it needs independent samples"],
  ["differential-lstd", "ring", "it needs the derivatives"],
  ["lstd", "mountain-car-evaluation:features=tiles,tiles=32", "at most 4096 features, not 10240"],
  ["lstd", "random-mrp:branching=11", "10 states cannot have 11 successors"],
])("%s is refused on %s", async (method, stream, reason) => {
  await expect(planOnce({ stream, method })).rejects.toThrow(reason);
});
