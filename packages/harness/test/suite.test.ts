import { writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../../test/support/folder.ts";
import { testWorkspace } from "../../../test/support/run.ts";
import { outlineSuite } from "../src/plan/outline.ts";
import { planRuns } from "../src/plan/plan.ts";
import { parseSpec } from "../src/plan/spec.ts";
import { override } from "../src/plan/suite.ts";
import { builtinSuites, loadSuite } from "../src/suite/find.ts";
import { suiteText } from "../src/suite/write.ts";

const YAML = `version: 1
seeds: [4]
streams:
  - flipping-sign:tasks=2
  - id: shifting-inputs
    seeds: 0..1
    window: 50
    methods: [adamw]
methods:
  - id: sgdw
    params: { stepSize: 1e-3 }
    sweep: { weightDecay: [0.1, "2e-1"] }
`;

const JSON_TEXT = JSON.stringify(
  {
    seeds: [4],
    streams: ["flipping-sign:tasks=2", { id: "shifting-inputs", seeds: 2, window: 50, methods: ["adamw"] }],
    methods: [{ id: "sgdw:stepSize=1e-3", sweep: { weightDecay: [0.1, 0.2] } }],
  },
  null,
  "\t",
);

const RUNS = [
  "flipping-sign:tasks=2 sgdw 0.001 0.1 seed 4 window null",
  "flipping-sign:tasks=2 sgdw 0.001 0.2 seed 4 window null",
  expect.stringMatching(/^shifting-inputs adamw .* seed 0 window 50$/),
  expect.stringMatching(/^shifting-inputs adamw .* seed 1 window 50$/),
];

const saved = (content) => join(folderWith({ "s.yaml": content }), "s.yaml");

async function runsOf(suite) {
  return (await planRuns(suite, testWorkspace())).map(
    ({ info, spec: { method, seed, scoring } }) =>
      `${info.stream.label} ${method.id} ${method.params.stepSize} ${method.params.weightDecay} seed ${seed} window ${scoring.window}`,
  );
}

test.each([
  ["YAML", YAML],
  ["JSON with tabs", JSON_TEXT],
  ["a BOM and CRLF", `\uFEFF${YAML.replaceAll("\n", "\r\n")}`],
  ["no-break spaces", YAML.replaceAll(" ", "\u00A0")],
  ["numbers as text", YAML.replace("version: 1", 'version: "1"').replace("[4]", '["4"]').replace("50", '"5e1"')],
  ["YAML 1.1, where 1e-3 is often text", `%YAML 1.1\n---\n${YAML.replace("50", "5e1")}`],
  ["keys left blank", `title:\nplugins:\n${YAML.replace("    window", "    params:\n    window")}`],
  ["UTF-16", Buffer.from(`\uFEFF${YAML}`, "utf16le")],
  ["big-endian UTF-16", Buffer.from(`\uFEFF${JSON_TEXT}`, "utf16le").swap16()],
])("a suite in %s gives its runs", async (_name, content) => {
  expect(await runsOf(await loadSuite(saved(content)))).toEqual(RUNS);
});

test.each([
  ["    window: 50", "    windw: 50", 's.yaml:7: streams[1].windw: there is no such key. Did you mean "window"?'],
  ["    window: 50", "    window: 0", "s.yaml:7: streams[1].window: must be at least 1."],
  ["streams:", "stream:", 's.yaml:3: stream: there is no such key. Did you mean "streams"?'],
  ["[adamw]", "adamw", "s.yaml:8: streams[1].methods: must be a list."],
  ["[adamw]", "[adam]", 's.yaml:8: streams[1].methods[0]: There is no method "adam". Did you mean "adamw"?'],
  ["1e-3", "-1", 's.yaml:10: methods[0]: "stepSize" of sgdw must be a number'],
  ["weightDecay", "stepSize", 's.yaml:10: methods[0]: "stepSize" is given twice'],
  ["0..1", "1..0", "s.yaml:6: streams[1].seeds: Cannot read the seeds"],
  ["version: 1", "version: 2", "s.yaml:1: version: this release reads up to 1"],
  ["seeds: [4]", "seeds: 1\nseeds: 2", "s.yaml:3: Map keys must be unique"],
  ["seeds: [4]", "seeds: 60000", "120,002 runs"],
  ["    window: 50", "    window: 1e-3", "s.yaml:7: streams[1].window: must be a whole number."],
  ["    window: 50", "    window:", "s.yaml:7: streams[1].window: must be a number."],
  [YAML, `\`\`\`yaml\n${YAML}\`\`\``, "s.yaml:1: this is a fence from Markdown"],
  [YAML, `// Mine\n${JSON_TEXT}`, 's.yaml:1: a comment starts with "#"'],
  [YAML, JSON_TEXT.replace('"window"', '"windw"'), "s.yaml:10: streams[1].windw: there is no such key"],
  [YAML, "", "is not a suite"],
])("a mistake is named with its file, line and key (%#)", async (right, wrong, message) => {
  await expect(loadSuite(saved(YAML.replace(right, wrong))).then(runsOf)).rejects.toThrow(message);
});

test("a path that leads through a file is no suite", async () => {
  await expect(loadSuite(join(saved(YAML), "s.yaml"))).rejects.toThrow("There is no suite file at");
});

test("numbers as text count in a search and in a list of values too", async () => {
  const search = '    search: { beta1: { from: "1e-3", to: 1e-1, steps: "3" } }';
  const suite = await loadSuite(saved(`${YAML}${search}\nmodel: { id: mlp, params: { hidden: ["1e1", 1_000] } }`));
  expect(suite.methods[0].search).toEqual({ beta1: { from: 0.001, to: 0.1, steps: 3 } });
  expect(outlineSuite(suite, testWorkspace().registry)[0].model.params.hidden).toEqual([10, 1000]);
});

test("the command line replaces methods and seeds at every level", async () => {
  const suite = override(await loadSuite(saved(YAML)), { methods: [parseSpec("sgd:stepSize=1")], seeds: [9] });
  expect(await runsOf(suite)).toEqual([
    "flipping-sign:tasks=2 sgd 1 undefined seed 9 window null",
    "shifting-inputs sgd 1 undefined seed 9 window 50",
  ]);
});

test("a suite that is written reads back the same, with its plugins found from its own folder", async () => {
  const path = saved(`${YAML}plugins: [lib/mine.ts]\n`);
  const copy = saved("");
  writeFileSync(copy, await suiteText(await loadSuite(path), copy));
  const suite = await loadSuite(copy);
  expect(await runsOf(suite)).toEqual(RUNS);
  expect(suite.plugins).toEqual([join(dirname(path), "lib/mine.ts")]);
});

test.each(builtinSuites())("the built-in suite %s names only plugins and parameters that exist", async (name) => {
  expect(outlineSuite(await loadSuite(name), testWorkspace().registry)).not.toHaveLength(0);
});
