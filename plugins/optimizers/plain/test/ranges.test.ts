import { expect, test } from "vitest";
import { searchOf, usualSearchOf } from "../../../../packages/harness/src/plugins/search.ts";
import { planOnce, runOnce } from "../../../../test/support/run.ts";
import * as builtins from "../../../index.ts";

const STREAM = "permuted-mnist:tasks=2,samplesPerTask=300";

const methods = Object.values(builtins).filter(({ kind }) => kind === "method");
const supervised = methods.filter(({ track = "supervised", params }) => track === "supervised" && params);
const definitionOf = (spec) => methods.find(({ id }) => id === spec.split(":")[0]);
const endsOf = (range) => (Array.isArray(range) ? range : [range.from, range.to]);

async function rangesOf(method) {
  const { spec } = await planOnce({ stream: "stationary-mnist", method });
  return searchOf(definitionOf(method), spec.method.params);
}

const VARIANTS = [
  "er:byTask=true",
  "mer:algorithm=7",
  "sgp:optimizer=adam",
  "gpm:optimizer=adam",
  "l2-init:optimizer=adam",
  "continual-backprop:optimizer=adam",
  "hypergradient:base=adamw",
];

const stepping = supervised.filter(({ params }) => params.shape.stepSize);

test("only a method that wraps another, or takes no gradients, is without a step size", () => {
  const others = supervised.filter(({ params }) => !params.shape.stepSize && !params.shape.base);
  expect(others.map(({ id }) => id).sort()).toEqual(["ncm", "slda"]);
});

test.each([...stepping.map(({ id }) => id), ...VARIANTS])("%s searches its step size first", async (method) => {
  const ranges = await rangesOf(method);
  expect(Object.keys(ranges)[0]).toBe("stepSize");
  expect(ranges.stepSize.scale).toBe("log");
  expect(ranges.stepSize.to / ranges.stepSize.from).toBeCloseTo(400, 6);
});

test.each([...supervised.map(({ id }) => id), ...VARIANTS])(
  "%s searches at most four parameters, over values that it accepts",
  async (method) => {
    const ranges = await rangesOf(method);
    expect(Object.keys(ranges).length).toBeLessThanOrEqual(4);
    const { shape } = definitionOf(method).params;
    for (const [name, range] of Object.entries(ranges)) {
      for (const value of endsOf(range)) expect(shape[name].parse(value)).toBe(value);
    }
  },
);

test.each(supervised)("$id is described with the ranges that are searched", async (definition) => {
  expect(usualSearchOf(definition)).toEqual(await rangesOf(definition.id));
});

test("every built-in method's ranges would load as a user's", () => {
  for (const definition of methods) expect(() => usualSearchOf(definition), definition.id).not.toThrow();
});

test.each(["er:byTask=false", "a-gem:margin=0", "mer:algorithm=1", "mer:algorithm=7"])(
  "the longest replay of %s stays within 25 gradients a sample",
  async (method) => {
    const { replay, batches } = await rangesOf(method);
    const longest = `${method},replay=${Math.max(...replay)}${batches ? `,batches=${Math.max(...batches)}` : ""}`;
    const { outcome } = await runOnce({ stream: STREAM, method: longest, model: "mlp:hidden=[]", heldOut: "none" });
    expect(outcome.cost.gradientEvaluations / 600).toBeGreaterThan(10);
    expect(outcome.cost.gradientEvaluations / 600).toBeLessThanOrEqual(25);
  },
);
