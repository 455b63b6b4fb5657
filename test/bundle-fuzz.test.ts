import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { loadSuite, redescribe, resultsOf } from "@perennial/harness";
import { buildLeaderboard, TEXT_FORMATS, toText } from "@perennial/report";
import { canonicalJson, readBundles } from "@perennial/store";
import fc from "fast-check";
import { expect, test } from "vitest";
import { searchProblem } from "../packages/harness/src/contest/audit.ts";
import { folderWith } from "./support/folder.ts";
import { accepted, fuzzRuns, mutatedJson, mutatedText } from "./support/fuzz.ts";
import { testWorkspace } from "./support/run.ts";

const fixture = (name) => join(import.meta.dirname, "fixtures/v2", name);
const [header, ...lines] = readFileSync(fixture("bundle.jsonl"), "utf8").trim().split("\n");
const run = JSON.parse(lines.at(-1));

function open(texts, folder = folderWith()) {
  writeFileSync(join(folder, "own.jsonl"), [header, ...texts].join("\n"));
  // Anyone can give altered settings the id that fits them.
  return readBundles([join(folder, "own.jsonl")], { allowWrongIds: true });
}

test("a bundle gives its tables or is refused, whatever it holds", async () => {
  const [folder, { registry }, suite] = [folderWith(), testWorkspace(), await loadSuite(fixture("contest.yaml"))];
  const edits = lines.flatMap((line, at) =>
    [mutatedJson(JSON.parse(line)), mutatedText(line, [...'{}[]",:\n019'])].map((texts, kind) => ({
      arbitrary: texts.map((text) => ({ at, text })),
      weight: kind === 0 ? 5 : 1,
    })),
  );
  const outcomes = new Set();
  const show = (source) => {
    const [runs, searches] = [source.summaries(), source.searches()];
    for (const { id } of runs) canonicalJson(source.record(id));
    for (const search of searches) searchProblem(search, registry);
    for (const view of [{ runs }, resultsOf("contest", suite, { runs, searches }, registry)]) {
      const leaderboard = buildLeaderboard(redescribe(view.runs, registry), view);
      for (const format of TEXT_FORMATS) toText(leaderboard, format, { metrics: "all" });
    }
  };
  await fc.assert(
    fc.asyncProperty(fc.oneof(...edits), async ({ at, text }) => {
      outcomes.add(await accepted(() => show(open(lines.with(at, text), folder))));
    }),
    fuzzRuns(150),
  );
  expect(outcomes.size).toBe(2);
});

const even = (count, by = 1) => ({ from: 0, by, count });
const withWindows = (axis, curves = {}) =>
  JSON.stringify({ ...run, windows: { index: axis, task: axis, step: axis, curves } });

test.each([
  ["curves that expand", withWindows(even(1e6), { a: even(1e6), b: even(1e6) }), "at most 1000"],
  [
    "scores that expand",
    JSON.stringify({ ...run, matrix: { afterTask: even(1e6), testedTask: even(1e6), score: even(1e6) } }),
    "at most 1000",
  ],
  ["steps that outgrow whole numbers", withWindows(even(1e6, 2 ** 40)), "not a whole number"],
  ["windows that stand still", withWindows(even(1e6, 0)), "out of order"],
  [
    "deep parameters",
    lines.at(-1).replace('"params":{', `"params":{"a":${"[".repeat(9000)}${"]".repeat(9000)},`),
    "400 deep",
  ],
  ["a deep search", lines[0].replace('"params":{', `"params":{"a":${"[".repeat(9000)}${"]".repeat(9000)}`), "400 deep"],
])("a line with %s is refused", (_name, line, message) => expect(() => open([line])).toThrow(message));

test("a million windows open, and are not made until they are asked for", () => {
  const many = Array.from({ length: 1000 }, (_, at) => withWindows(even(1e6)).replace(run.id, at.toString(16)));
  expect(open(many).summaries()).toHaveLength(1000);
});
