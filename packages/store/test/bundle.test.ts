import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { columnSchema, decodeColumn, encodeCounts, encodeValues } from "../src/bundle/columns.ts";
import { importRuns, openStore, readBundles, writeBundle } from "../src/index.ts";
import { fakeRun, scratchFolder, sourceOf } from "./runs.ts";

const runs = [0.1 + 0.2, 0.625, "diverged", "failed"].map((score, seed) => fakeRun({ score, seed, title: "TD(λ)\n" }));

function bundleOf(records, edit = (text) => text) {
  const path = join(scratchFolder(), "runs.jsonl");
  writeBundle(path, records, sourceOf(records));
  writeFileSync(path, edit(readFileSync(path, "utf8")));
  return path;
}

const recordsIn = (source) => source.summaries().map(({ id }) => source.record(id));

test("a column keeps every value exactly, gaps included", () => {
  const numbers = [fc.double({ noDefaultInfinity: true }), fc.float({ noDefaultInfinity: true }), fc.nat(99)];
  const columns = fc.oneof(...numbers.map((number) => fc.array(number, { maxLength: 200, size: "max" })));
  const unsigned = (values) => values.map((value) => value + 0);
  fc.assert(
    fc.property(columns, (values) => {
      expect(unsigned(decodeColumn(JSON.parse(JSON.stringify(encodeValues(values)))))).toEqual(unsigned(values));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("the steps of more than a million windows are written in a form that can be read", () => {
  expect(columnSchema.safeParse(encodeCounts([...Array(1_000_001).keys()])).success).toBe(true);
});

test("a run of 400 windows with five full-precision curves and a sampled one fits in 30 kB", () => {
  const windows = Array.from({ length: 400 }, (_, index) => ({
    index,
    task: index,
    step: 2500 * (index + 1),
    values: Object.fromEntries(
      [..."abcdef"].slice(index % 4 ? 1 : 0).map((name, k) => [name, Math.sin(index + k + 1)]),
    ),
  }));
  const run = { ...fakeRun(), windows };
  const path = bundleOf([run]);
  expect(statSync(path).size).toBeLessThan(30_000);
  expect(recordsIn(readBundles([path]))).toEqual([run]);
});

test("the text does not depend on the order of finishing, and one more run adds one line", () => {
  const lines = (records) => readFileSync(bundleOf(records), "utf8").split("\n");
  expect(lines(runs.toReversed())).toEqual(lines(runs));
  expect(lines(runs).toSpliced(2, 1)).toEqual(lines(runs.toSpliced(1, 1)));
});

test("a name that ends in .gz gets gzip, is found in its folder, and is kept if it would lose runs", () => {
  const folder = scratchFolder();
  const path = join(folder, "runs.jsonl.gz");
  writeBundle(path, runs, sourceOf(runs));
  expect(gunzipSync(readFileSync(path)).toString()).toBe(readFileSync(bundleOf(runs), "utf8"));
  expect(recordsIn(readBundles([folder]))).toEqual(runs);
  writeBundle(path, runs.slice(1), sourceOf(runs));
  expect(recordsIn(readBundles([`${path}.kept-1`]))).toEqual(runs);
});

test.each([
  ["cut short", (text) => gzipSync(text).subarray(0, 300), /damaged or cut short/],
  ["too large", () => Buffer.concat(Array(41).fill(gzipSync(Buffer.alloc(1e7)))), /more than the limit of 400 MB/],
  ["of something else", () => gzipSync("a,b"), /is not a Perennial bundle/],
])("a gzip file that is %s is refused", (_, edit, message) => {
  expect(() => readBundles([bundleOf(runs, edit)])).toThrow(message);
});

test.each([
  ["as written", (text) => text],
  ["gzipped, and joined to a copy", (text) => Buffer.concat([gzipSync(text), gzipSync(text)])],
  ["with a byte-order mark and CRLF", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}\r\n`],
  ["in UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["joined to itself", (text) => text + text],
])("a bundle reads the same %s", (_, edit) => {
  expect(recordsIn(readBundles([bundleOf(runs, edit)]))).toEqual(runs);
});

test.each([
  [/line 2: the settings .* do not match its id/, (text) => text.replace('"stepSize":0.01', '"stepSize":0.02')],
  [/line 5: this is not a whole line/, (text) => text.slice(0, -40)],
  [/version 3.*Upgrade/, (text) => text.replace('"version":1', '"version":3')],
  [/not a Perennial bundle/, () => "a,b\n1,2\n"],
  [/line 2: outcome.cost.seconds is not valid/, (text) => text.replace("1.5", '"1.5"')],
  [/line 2: its curves differ in length/, (text) => text.replace("[1000,2000]", "[1000]")],
  [/line 6: a merge conflict/, (text) => `${text}<<<<<<< HEAD\n`],
  [/two results, which differ in their metrics/, (text) => text + text.replace(":0.625", ":0.7")],
])("a damaged bundle is refused: %s", (message, edit) => {
  expect(() => readBundles([bundleOf(runs, edit)])).toThrow(message);
});

test("export replaces no other kind of file, and leaves the old bundle if it fails", () => {
  const notes = bundleOf([], () => "my notes");
  expect(() => writeBundle(notes, runs, sourceOf(runs))).toThrow("left untouched");
  const path = bundleOf(runs);
  expect(() => writeBundle(path, runs, sourceOf([]))).toThrow();
  expect(recordsIn(readBundles([path]))).toEqual(runs);
  expect(readdirSync(join(path, ".."))).toEqual(["runs.jsonl"]);
});

test("any refusal by the file system is explained", () => {
  const path = join(scratchFolder(), "a".repeat(300));
  expect(() => writeBundle(path, runs, sourceOf(runs))).toThrow(/^Cannot write .*name too long/);
});

test("import is idempotent, and a finished run wins over a failed one", () => {
  const store = openStore(join(scratchFolder(), "runs.sqlite"));
  store.save(fakeRun({ score: "failed" }));
  const bundle = readBundles([bundleOf(runs)]);
  expect(importRuns(store, bundle)).toEqual({ added: 4, known: 0 });
  expect(importRuns(store, bundle)).toEqual({ added: 0, known: 4 });
  expect(importRuns(store, sourceOf([fakeRun({ score: "failed" })]))).toEqual({ added: 0, known: 1 });
  expect(recordsIn(store)).toEqual(runs);
});

test("one conflicting value stops the whole import, while another machine's timing does not", () => {
  const store = openStore(join(scratchFolder(), "runs.sqlite"));
  store.save(runs[1]);
  const altered = bundleOf(runs, (text) => text.replace("[0.625,0.75]", "[0.625,0.76]"));
  expect(() => importRuns(store, readBundles([altered]))).toThrow("differ in their curves");
  expect(recordsIn(store)).toEqual([runs[1]]);
  const slower = bundleOf(runs, (text) => text.replaceAll('"seconds":1.5', '"seconds":9').replaceAll("native", "wasm"));
  expect(importRuns(store, readBundles([slower]))).toEqual({ added: 3, known: 1 });
});
