import { positive, z } from "perennial/plugin";
import { expect, test } from "vitest";
import { validateDefinition } from "../src/plugins/definition.ts";

const COMMON = { id: "mine", version: 1, title: "Mine", create() {} };
const method = { ...COMMON, kind: "method", params: z.object({ stepSize: positive(1) }) };
const stream = { ...COMMON, kind: "stream", headline: "online-loss" };
const metric = { ...COMMON, kind: "metric", better: "lower", unit: "number" };

test.each([
  [method, { presets: [{ streams: "ring", params: {} }] }, '"presets.0.streams" must be a list'],
  [
    method,
    { presets: [{ params: { stepsize: 2 } }] },
    '"stepsize", which is not a parameter. Did you mean "stepSize"?',
  ],
  [method, { presets: [{ when: { memory: 2 }, params: {} }] }, '"memory", which is not a parameter'],
  [stream, { model: "mlp" }, '"model" must be { id, params }'],
  [stream, { model: { id: "mlp" } }, '"model" must be { id, params }'],
  [stream, { heldOut: "none" }, '"heldOut" must be true or false'],
  [metric, { needs: ["lossAfter"] }, '"needs.0" must be one of "loss-after"'],
  [metric, { optional: "yes" }, '"optional" must be true or false'],
])("a mistake in a definition is refused as it loads (%#)", (sound, mistake, message) => {
  validateDefinition(sound);
  expect(() => validateDefinition({ ...sound, ...mistake })).toThrow(message);
});
