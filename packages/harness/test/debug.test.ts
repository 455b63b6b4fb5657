import { readFileSync } from "node:fs";
import { defineStream } from "@perennial/core";
import { expect, test } from "vitest";
import { planOnce, runOnce, testWorkspace } from "../../../test/support/run.ts";
import { diagnose } from "../src/debug/diagnose.ts";
import { keepDeepStacks } from "../src/plugins/frames.ts";
import { numbered, scripted } from "./supervised/support.ts";

keepDeepStacks();
const SOURCE = readFileSync(import.meta.filename, "utf8").split("\n");

/** The report, and the text of the line that it blames. */
async function debug(method, { stream = numbered({}, { train: 30 }), ...more } = {}) {
  const plugins = typeof stream === "string" ? [method] : [method, stream];
  const options = { stream: stream.id ?? stream, method: "scripted", plugins, ...more };
  const { outcome } = await runOnce(options);
  expect(outcome.status).toBe("diverged");
  const { lookup } = testWorkspace(plugins).registry;
  const setup = { spec: (await planOnce(options)).spec, lookup, datasets: {}, backend: "wasm" };
  const report = diagnose(setup, outcome.step, () => false);
  return { report, step: outcome.step, line: SOURCE[/^ +at .*debug\.test\.ts:(\d+)/m.exec(report)?.[1] - 1] };
}

const optimizer = (step) => scripted((context) => ({ step: step(context) }), { role: "optimizer" });

test("a rule's operation is named with its operands, and an infinity that is selected away is not", async () => {
  const { report, line } = await debug(
    optimizer(({ model }) => {
      const least = model.vector(Infinity);
      return model.rule(({ w, g }) => {
        least.set(g.eq(0).select(least, least.atMost(g.abs())));
        const safe = g.eq(0).select(0, g.reciprocal().mul(g));
        const sign = g.div(g.abs());
        return w.sub(safe.add(sign).mul(0.01));
      });
    }),
  );
  expect(report).toContain("NaN, in step 1");
  expect(report).toContain("the weights, layer 0 (dense), weight from input 0 to unit 0");
  expect(report).toContain("div(0, 0) = NaN");
  expect(line).toContain("const sign");
});

test("a fault is followed through a reduction, and back to a step long before the run noticed", async () => {
  const { report, step, line } = await debug(
    optimizer(({ model }) => {
      const [count, spoilt] = [model.scalar(), model.vector()];
      return model.rule(({ w }) => {
        const root = w
          .square()
          .atMost(0)
          .add(7)
          .sub(count.set(count.add(1)))
          .sqrt();
        spoilt.set(root.sum("layer").add(w));
        return count.gt(20).select(spoilt, w);
      });
    }),
  );
  expect(step).toBeGreaterThan(20);
  expect(report).toMatch(/NaN, in step 8\n.*state: a vector, layer 0.*made at .*debug\.test\.ts.*\n.*sqrt\(-1\)/);
  expect(line).toContain("sqrt()");
});

test.each([
  ["addScaled()", "the weights", (model) => model.weights.addScaled(model.gradient, Number.NaN)],
  ["edit()", "bias of unit 1", (model) => model.weights.edit((values) => (values[model.tensors[1].offset + 1] = NaN))],
  ["backwardFrom()", "starts from, sample 0, output 1", (model) => model.backwardFrom([0, Number.NaN, 0])],
  ["a forward pass", "outputs of layer 1 (dense)", (model) => model.weights.fill(1e30)],
])("%s is named", async (operation, place, spoil) => {
  const { report } = await debug(
    optimizer(({ model }) => () => {
      spoil(model);
      model.weights.addScaled(model.gradient, -0.1);
    }),
  );
  expect(report).toContain(place);
  expect(report).toContain(`From         ${operation}`);
});

const losing = (loss) =>
  scripted(({ model }) => ({
    learn(batch) {
      loss(model.trace(batch), model).sum().backward();
      model.weights.addScaled(model.gradient, -0.1);
    },
  }));

test("a matrix's operation is named, and not one that is selected away or only read", async () => {
  const { report, line } = await debug(
    losing((outputs) => {
      const zeros = outputs.detach().mul(0);
      expect(zeros.log().sum().value).toBe(-Infinity);
      const safe = zeros.eq(0).select(1, zeros.reciprocal());
      const root = zeros.sub(4).sqrt();
      return outputs.mul(safe.add(root));
    }),
  );
  expect(report).toContain("From         sqrt(-4) = NaN, in row 0, column 0 of a 1 x 3 matrix");
  expect(line).toContain("const root");
});

test.each([
  ["outputs", (outputs) => outputs],
  ["weights", (_, model) => model.weights.matrix(model.tensors[0])],
])("a fault that only the gradient has is traced to the line of its operation, on the %s", async (_, pick) => {
  const { report, line } = await debug(
    losing((...given) => {
      const x = pick(...given);
      const root = x.sub(x.detach()).sqrt();
      return root.mul(2);
    }),
  );
  expect(report).toContain("the gradient of sqrt(0) = Infinity");
  expect(line).toContain("const root");
});

test("a write through a lasting view is traced to its hook", async () => {
  const { report } = await debug(
    optimizer(({ model }) => {
      const weights = model.weights.view();
      return () => weights.fill(Number.NaN);
    }),
  );
  expect(report).toMatch(/the weights.*\n.*an assignment in step\(\) of scripted/);
});

test("a stream's label, and a method's own answer", async () => {
  const stream = defineStream({
    ...numbered(),
    create: () => ({
      shape: { input: [1, 1, 3], outputs: 1, loss: "squared-error" },
      tasks: 1,
      task: () => ({ train: { count: 20, read: (index) => (index === 12 ? Number.NaN : 1) } }),
    }),
  });
  const idle = scripted(() => ({ learn() {} }));
  expect((await debug(idle, { stream })).report).toContain("the label of sample 12 of task 0");
  const wrong = scripted(() => ({ learn() {}, predict: () => Float32Array.of(-Infinity, 0, Number.NaN) }));
  expect((await debug(wrong)).report).toMatch(/answer, number 2\n.*predict\(\) of scripted/);
});

const predictor = (next) =>
  scripted(
    ({ state }) => {
      const [values, seen] = [state.float64(4), state.record({ steps: 0, best: -Infinity })];
      return {
        learn() {
          values[2] = next(++seen.steps);
        },
        predict: () => values[2],
      };
    },
    { track: "prediction" },
  );

test("the line that wrote to a predictor's array is found", async () => {
  const { report, line } = await debug(
    predictor((step) => Math.sqrt(9 - step)),
    { stream: "random-walk" },
  );
  expect(report).toMatch(/NaN, in step 10\n.*float64\(4\)\[2\]/);
  expect(line).toContain("values[2] = next");
});

test("growth without a fault is called that", async () => {
  const { report } = await debug(
    predictor((step) => 10 ** step),
    { stream: "random-walk" },
  );
  expect(report).toContain("Every value is finite");
});
