import { expect, test } from "vitest";
import { runOnce } from "../../../../test/support/run.ts";
import mlp from "../mlp.ts";

test("the hidden layers get the activation, and all get the bias and the initialisation", () => {
  const params = mlp.params.parse({ hidden: [5], bias: false, init: "he", activation: "tanh" });
  expect(mlp.create({ params, shape: { outputs: 3 } })).toEqual([
    { kind: "dense", units: 5, activation: "tanh", bias: false, init: "he" },
    { kind: "dense", units: 3, bias: false, init: "he" },
  ]);
});

test("without hidden layers it is linear, and fits a linear target exactly", async () => {
  const { windows } = await runOnce({
    stream: "shifting-inputs:tasks=1,samplesPerTask=1000",
    method: "sgd:stepSize=0.02",
    model: "mlp:hidden=[]",
    window: 500,
  });
  expect(windows[0].values["online-loss"]).toBeGreaterThan(1e-3);
  expect(windows[1].values["online-loss"]).toBeLessThan(1e-8);
});
