import { expect, test } from "vitest";
import { affineTensors } from "../../../../packages/nn/src/layers/init.ts";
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

test.each([
  ["relu", Math.SQRT2],
  ["tanh", 5 / 3],
])("kaiming draws a %s layer within its gain times sqrt(3 / inputs), and the output within 1", (activation, gain) => {
  const params = mlp.params.parse({ hidden: [50], init: "kaiming", activation });
  const [hidden, output] = mlp.create({ params, shape: { outputs: 1 } });
  const [highest, lowest] = [1, 0].map((value) => ({ uniform: () => value }));
  const bounds = (inputs, spec, random) => affineTensors(inputs, spec).map(({ initial }) => initial(random));
  expect(bounds(20, hidden, highest)).toEqual([expect.closeTo(gain * Math.sqrt(3 / 20), 12), 0]);
  expect(bounds(50, output, lowest)).toEqual([expect.closeTo(-Math.sqrt(3 / 50), 12), 0]);
});
