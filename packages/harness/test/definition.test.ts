import { positive, wraps, z } from "perennial/plugin";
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

const wrapper = { ...method, params: method.params.extend({ base: wraps("optimizer", "sgd") }) };

test.each([
  [[0.1, 1], '"search" must be like { stepSize:'],
  [() => undefined, '"search" must be like { stepSize:'],
  [(params) => params.absent.field, '"search" failed: '],
  [{ stepsize: [1] }, /"stepsize", which is not a parameter.*stepSize/],
  [{ "stepSize.inner": [1] }, '"stepSize" wraps no method'],
  [{ stepSize: 0.1 }, '"search.stepSize" must be a list'],
  [{ stepSize: { from: 1, to: 2, log: true } }, '"search.stepSize" must be a list'],
  [{ stepSize: { from: 1, to: Number.POSITIVE_INFINITY } }, '"search.stepSize" must be a list'],
  [{ stepSize: [] }, "is an empty list"],
  [{ stepSize: [1, 1] }, "lists a value twice"],
  [{ stepSize: { from: 1, to: 1 } }, '"from" below "to"'],
  [() => ({ stepSize: { from: 0, to: 1, scale: "log" } }), '"from" must be above 0'],
  [{ stepSize: { from: 0, to: 1 } }, "has 0, but the parameter must be a number above 0"],
  [{ stepSize: [1, "big"] }, "has big, but the parameter must be a number above 0"],
])("a mistake in the search ranges is refused as they load (%#)", (search, message) => {
  expect(() => validateDefinition({ ...method, search })).toThrow(message);
});

test("search ranges may name a wrapped method's parameters, and depend on them", () => {
  const validating = (search) => () => validateDefinition({ ...wrapper, search });
  expect(validating({ stepSize: { from: 0.1, to: 1, scale: "log" }, "base.beta1": [0, 0.9] })).not.toThrow();
  expect(validating(({ base }) => ({ stepSize: [base.params.stepSize] }))).not.toThrow();
  expect(validating({ "base.beta1": [] })).toThrow("is an empty list");
});
