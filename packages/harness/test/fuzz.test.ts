import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { folderWith } from "../../../test/support/folder.ts";
import { accepted, fuzzRuns, mutatedJson, mutatedText } from "../../../test/support/fuzz.ts";
import { planOnce, testWorkspace } from "../../../test/support/run.ts";
import { driveToEnd } from "../src/execute/drive.ts";
import { planRuns } from "../src/plan/plan.ts";
import { parseSeeds } from "../src/plan/seeds.ts";
import { formatSpec, parseSpec } from "../src/plan/spec.ts";
import { loadSuite } from "../src/suite/find.ts";
import { resultsOf } from "../src/suite/select.ts";

const workspace = testWorkspace();
const times = (count, item) => Array.from({ length: count }, (_, index) => item(index));

/** Both outcomes must occur, or the inputs say little. */
async function fuzz(inputs, runs, read) {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => void outcomes.add(await accepted(() => read(input)))),
    fuzzRuns(runs),
  );
  expect(outcomes.size).toBe(2);
}

describe("a SPEC", () => {
  const pieces = [..."[]{}(),=:.\"'\\ -_e019", "base=", "null"];

  test("is planned or refused, whatever it holds", async () => {
    const valid = {
      stream: "flipping-sign:tasks=2",
      method: "er:memory=20,base=sgd(stepSize=0.1)",
      model: "mlp:hidden=[4,3]",
    };
    const inputs = Object.entries(valid).map(([kind, text]) =>
      fc
        .oneof(fc.string(), mutatedText(text, pieces), mutatedText(text, ["", "1"]))
        .map((own) => ({ ...valid, method: "sgd", [kind]: own })),
    );
    await fuzz(fc.oneof(...inputs), 400, ({ stream, method, model }) =>
      planRuns({ streams: [parseSpec(stream)], methods: [parseSpec(method)], model: parseSpec(model) }, workspace),
    );
  });

  test("that is read is written as text that reads the same", async () => {
    await fuzz(mutatedText('a:b=[1,"x y",{c=2.5}],d=e(f=true),g=1_000', pieces), 1000, (text) => {
      const written = formatSpec(parseSpec(text));
      expect(formatSpec(parseSpec(written))).toBe(written);
    });
  });

  test.each([
    ["sgd:stepSize=1e999", "too large for a number"],
    [`sgd:stepSize=${"1".repeat(200_000)}x`, "at most 100,000 characters"],
    [`er:${"base.".repeat(50)}memory=1`, "at most 16 deep"],
  ])("beyond a limit is refused (%#)", (text, message) => expect(() => parseSpec(text)).toThrow(message));

  test("for seeds gives whole numbers or is refused", async () => {
    await fuzz(mutatedText("1,5..7,20", [..."0123456789.,- ", "4294967296"]), 300, (text) =>
      expect(parseSeeds(text).every((seed) => seed === seed >>> 0)).toBe(true),
    );
  });
});

describe("a suite", () => {
  const valid = {
    title: "Mine",
    seeds: [1, 2],
    model: { id: "mlp", params: { hidden: [4] } },
    rules: { settings: 5, tuningSeeds: 1, caps: { storedSamples: 10 }, plain: "sgd", floor: { id: "chance" } },
    streams: [{ id: "flipping-sign", sweep: { tasks: [2, 3] }, window: 5, rules: { settings: 6 } }],
    methods: [{ id: "sgdw", params: { weightDecay: 0.1 } }],
  };
  const { rules: _, ...plain } = {
    ...valid,
    streams: ["flipping-sign"],
    methods: [{ id: "er", params: { base: { id: "sgd", params: { stepSize: 0.1 } } }, sweep: { memory: [5, 6] } }],
  };

  async function read(text, folder = folderWith()) {
    writeFileSync(join(folder, "suite.yaml"), text);
    const suite = await loadSuite(join(folder, "suite.yaml"));
    resultsOf("suite.yaml", suite, { runs: [], searches: [] }, workspace.registry);
    return planRuns(suite, workspace);
  }

  test("is planned or refused, whatever it holds", async () => {
    const pieces = [..."[]{}:,-#|>'\"\t\n ?", "&a ", "*a ", "<<: ", "!!set ", "!!binary ", ".inf", ".nan", "---\n"];
    const inputs = [valid, plain].flatMap((suite) => [mutatedJson(suite), mutatedText(stringify(suite), pieces)]);
    const folder = folderWith();
    await fuzz(fc.oneof(fc.string({ unit: "binary" }), ...inputs), 200, (text) => read(text, folder));
  });

  const methods = (text) => `streams: [flipping-sign]\nmethods: ${text}\n`;
  const sweep = `{ id: "sgd:a=[${times(900, String)}]", sweep: { b: [${times(900, String)}] } }`;
  test.each([
    ["a cycle", methods("[&own { id: er, params: { base: *own } }]"), "suite.yaml:2: methods[0]: a suite may nest"],
    ["a cycle of merges", methods("[&own { id: sgd, <<: *own }]"), /hold itself|alias/i],
    ["deep lists", methods("[".repeat(20_000) + "]".repeat(20_000)), "at most 100 deep"],
    ["a deep name", methods(`[{ id: er, params: { ${"base.".repeat(150)}memory: 1 } }]`), "at most 100 deep"],
    ["__proto__", methods("[{ id: sgd, params: { __proto__: 1 } }]"), "params.__proto__: there is no such key"],
    ["infinity", methods("[{ id: sgd, search: { stepSize: [1, .inf] } }]"), "stepSize[1]: must be a finite number"],
    ["large sweeps", methods(`[${times(3, () => sweep)}]`), "2,000,000 values"],
    ["many aliases of a long text", methods(`[&a ${"x".repeat(90_000)}, ${times(900, () => "*a")}]`), "50 MB"],
    ["too many aliases", methods(`[&a sgd, &b sgd, ${times(5001, () => "*a, *b")}]`), "10,000 aliases"],
    [
      "many ranges of seeds",
      `streams: [${times(50, () => "{ id: flipping-sign, seeds: 99999 }")}]`,
      "2,000,000 values",
    ],
    [
      "a sweep of streams by a sweep of methods",
      `streams: [{ id: flipping-sign, sweep: { tasks: [${times(5000, (at) => at + 1)}] } }]\n` +
        `methods: [{ id: sgd, sweep: { stepSize: [${times(5000, (at) => at + 1)}] } }]`,
      "25,000,000 runs",
    ],
    [
      "a key given twice",
      `${methods("[sgd]")}methods: [adamw]`,
      'suite.yaml:3: Map keys must be unique, and "methods"',
    ],
  ])("with %s is refused", (_name, text, message) => expect(read(text)).rejects.toThrow(message));

  test("from a program is refused if it holds itself", async () => {
    const method = { id: "er", params: {} };
    Object.assign(method.params, { base: method });
    await expect(loadSuite({ streams: ["flipping-sign"], methods: [method] })).rejects.toThrow("hold itself");
  });
});

test("a checkpoint with any damage is reported, and its run ends as it would have", async () => {
  const { id, spec } = await planOnce({
    stream: "flipping-sign:tasks=2,samplesPerTask=5",
    method: "sgd",
    model: "mlp:hidden=[2]",
  });
  const setup = { spec, lookup: workspace.registry.lookup, datasets: {}, backend: "wasm" } as const;
  const checkpoints = { folder: folderWith(), everySeconds: 60 };
  const path = join(checkpoints.folder, `${id}.checkpoint`);
  function drive(stop) {
    const notices = [];
    const control = { progress() {}, notice: (text) => notices.push(text), shouldStop: () => stop };
    return { outcome: driveToEnd(id, setup, checkpoints, control)?.outcome, notices };
  }
  const { digest } = drive(false).outcome;
  drive(true);
  const whole = readFileSync(path, "latin1");
  const bodyStart = whole.indexOf("\n");
  const body = whole.slice(bodyStart);
  const headers = mutatedJson(JSON.parse(whole.slice(0, bodyStart))).map((header) => header + body);
  fc.assert(
    fc.property(fc.oneof(fc.string(), headers, mutatedText(whole, [..."\n{}[]019"])), (text) => {
      writeFileSync(path, text, "latin1");
      const { outcome, notices } = drive(false);
      expect(outcome.digest).toBe(digest);
      const isWhole = readFileSync(path, "latin1").endsWith(body);
      expect(notices).toEqual([expect.stringMatching(isWhole ? /^(Resuming|Starting over)/ : /^Starting over/)]);
    }),
    fuzzRuns(100),
  );
});
