// The ranges of the prediction methods too, which the agents share.
import { expect, test } from "vitest";
import { parseSpec } from "../../../packages/harness/src/plan/spec.ts";
import * as plugins from "../../index.ts";

const METHODS = Object.values(plugins).filter(({ kind }) => kind === "method");
const named = (id) => METHODS.find((method) => method.id === id);

/** Fills in the defaults, also of wrapped methods. It throws if a schema refuses a value. */
function resolved({ id, params }) {
  const own = Object.entries(named(id).params.strict().parse(params));
  return { id, params: Object.fromEntries(own.map(([name, value]) => [name, value?.id ? resolved(value) : value])) };
}

function changed({ id, params }, [name, ...rest], value) {
  return { id, params: { ...params, [name]: rest.length > 0 ? changed(params[name], rest, value) : value } };
}

function rangesOf({ id, params }) {
  const { search } = named(id);
  return typeof search === "function" ? search(params) : search;
}

const UNTUNED = ["differential-lstd", "predict-zero", "random-policy"];
const TUNED = METHODS.filter(({ id, track }) => ["prediction", "control"].includes(track) && !UNTUNED.includes(id));
const VARIANTS = [
  "off-policy-td:schedule=harmonic",
  "metatrace:normalized=false",
  "oht-es:base=dqn(steps=1)",
  "atd:rank=0",
  "ppo:criticOptimizer=sgd(stepSize=0.01)",
];

test.each([...TUNED.map(({ id }) => id), ...VARIANTS])("%s accepts the ends of its ranges", (spec) => {
  const method = resolved(parseSpec(spec));
  const ranges = Object.entries(rangesOf(method));
  expect(ranges.length).toBeGreaterThan(0);
  if ("stepSize" in method.params) expect(ranges[0][0]).toBe("stepSize");
  if ("optimizer" in method.params) expect(ranges[0][0]).toBe("optimizer.stepSize");
  for (const [name, range] of ranges) {
    for (const value of Array.isArray(range) ? range : [range.from, range.to]) {
      resolved(changed(method, name.split("."), value));
    }
  }
});

test("an agent's first range suits what it wraps", () => {
  const first = (spec) => Object.entries(rangesOf(resolved(parseSpec(spec))))[0];
  expect(first("dqn")).toMatchObject(["optimizer.stepSize", { to: 0.01 }]);
  expect(first("dqn:optimizer=sgd(stepSize=0.01)")).toMatchObject(["optimizer.stepSize", { to: 0.3 }]);
  expect(first("oht-es")).toEqual(["base.stepSize", first("n-step-q")[1]]);
  expect(first("oht-es:base=dqn(steps=1)")).toEqual(["base.optimizer.stepSize", first("dqn")[1]]);
});
