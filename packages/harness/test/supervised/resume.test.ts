import { deserialize, serialize } from "node:v8";
import { describe, expect, test } from "vitest";
import { finish } from "../../../../test/support/run.ts";
import { numbered, start } from "./support.ts";

const earlyStopping = { patience: 1, stepSizeFactor: 0.5, leastStepSize: 0.4 };

describe.each([
  ["single samples", {}, "upgd", {}],
  ["windows across tasks, with replay", { tasks: 3 }, "er:memory=3,replay=2", { window: 3 }],
  ["batches and epochs", { batchSize: 3, epochs: 2 }, "adamw", {}],
  ["evaluations", { tasks: 3 }, "er:memory=3,replay=2", { evalEvery: 3 }],
  [
    "evaluations of one task, with every epoch scored",
    { tasks: 1, epochs: 2, scoreEveryEpoch: true },
    "sgd",
    { evalEvery: 1 },
  ],
  ["early stopping", { batchSize: 3, epochs: 12, earlyStopping }, "sgd:stepSize=2", {}],
])("a run of %s", (_name, facts, method, options) => {
  const metrics = ["gradient-norm:every=5", "gradient-alignment:samples=2"];
  const begin = () =>
    start([numbered(facts, { train: 4, validation: 2, test: 3 })], { method, metrics, heldOut: "needed", ...options });
  const essence = ({ outcome: { cost, ...outcome } }) => ({ ...outcome, cost: { ...cost, seconds: 0 } });

  test("ends the same when cut into single steps, or resumed after any of them", async () => {
    const whole = essence(finish(await begin()));
    expect(whole.status).toBe("completed");

    const sliced = await begin();
    const checkpoints = [];
    while (!sliced.done) {
      checkpoints.push(serialize(sliced.save()));
      const { progress } = sliced;
      sliced.advance(1);
      expect(sliced.progress).toBeGreaterThan(progress);
    }
    expect(essence(finish(sliced))).toEqual(whole);
    if (facts.earlyStopping) expect(checkpoints.length).toBeLessThan(2 * 12 * 2);

    for (const checkpoint of checkpoints) {
      const resumed = await begin();
      resumed.restore(deserialize(checkpoint));
      expect(essence(finish(resumed))).toEqual(whole);
    }
  });
});
