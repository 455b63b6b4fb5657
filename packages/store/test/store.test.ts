import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { connect } from "../src/connection.ts";
import { canonicalJson, openStore, runId, StoreError, shortHash } from "../src/index.ts";
import { Connection } from "../src/sqlite.ts";
import { Store } from "../src/store.ts";
import { fakeRun, scratchFolder } from "./runs.ts";

const storePath = () => join(scratchFolder(), "runs.sqlite");

test("an id ignores the order of keys and follows every value", () => {
  expect(canonicalJson({ b: [1, { d: null, c: "x" }], a: 1e-7 })).toBe('{"a":1e-7,"b":[1,{"c":"x","d":null}]}');
  expect(shortHash({})).toBe("44136fa355b3678a"); // printf '{}' | sha256sum
  const { spec } = fakeRun();
  expect(runId(Object.fromEntries(Object.entries(spec).reverse()))).toBe(runId(spec));
  expect(fakeRun({ params: { stepSize: 0.02 } }).id).not.toBe(runId(spec));
});

test("runs of every outcome come back as they were saved, to a second connection too", () => {
  const path = storePath();
  const [writer, reader] = [openStore(path), openStore(path, { mustExist: true })];
  const runs = [0.1 + 0.2, "diverged", "failed"].map((score, seed) => fakeRun({ score, seed }));
  for (const run of runs) writer.save(run);
  expect(runs.map((run) => reader.record(run.id))).toEqual(runs);
  expect(reader.summaries([runs[2].id, "absent", runs[0].id]).map((run) => run.spec.seed)).toEqual([2, 0]);
  expect(writer.delete([runs[0].id, "absent"])).toBe(1);
  expect([reader.summaries().length, reader.windows(runs[0].id), reader.matrix(runs[0].id)]).toEqual([2, [], []]);
});

test("a failed run is replaced and a finished one is not", () => {
  const store = openStore(storePath());
  expect(["failed", 0.5, 0.9, "failed"].map((score) => store.save(fakeRun({ score })))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(store.record(fakeRun().id)).toEqual(fakeRun({ score: 0.5 }));
});

test("a run that cannot be saved leaves no row", () => {
  const store = openStore(storePath());
  const windows = [{ index: 0, task: 0, step: 1, values: { loss: Number.NaN } }];
  expect(() => store.save({ ...fakeRun(), windows })).toThrow("NaN");
  expect(store.summaries()).toEqual([]);
});

const sqlite = (statement) => (path) => {
  const db = new Connection(path);
  db.exec(statement);
  db.close();
};

test.each([
  ["one byte", (path) => writeFileSync(path, "x"), "not a Perennial store"],
  ["text", (path) => writeFileSync(path, "notes\n".repeat(500)), "not a Perennial store"],
  ["another database", sqlite("CREATE TABLE runs (id)"), "not a Perennial store"],
  ["a newer store", sqlite(`PRAGMA application_id = ${0x50524e4c}; PRAGMA user_version = 99`), "newer Perennial"],
])("%s is refused untouched", (_, make, message) => {
  const path = storePath();
  make(path);
  const before = readFileSync(path);
  expect(() => openStore(path)).toThrow(message);
  expect(readFileSync(path).equals(before)).toBe(true);
});

test("reading a store that is not there does not create it", () => {
  const path = storePath();
  expect(() => openStore(path, { mustExist: true })).toThrow(StoreError);
  expect(existsSync(path)).toBe(false);
});

test.each([
  ["max_page_count = 1", "disk is full"],
  ["query_only = ON", "read-only"],
])("with %s, saving says why it cannot and finished runs stay whole", (pragma, message) => {
  const path = storePath();
  const db = connect(path, {});
  const store = new Store(path, db);
  store.save(fakeRun());
  db.exec(`PRAGMA ${pragma}`);
  expect(() => store.save(fakeRun({ seed: 1, title: "long".repeat(9000) }))).toThrow(message);
  expect(store.summaries().map(({ id }) => store.record(id))).toEqual([fakeRun()]);
});

test("the manual's example queries give what they say", () => {
  const path = storePath();
  const store = openStore(path);
  for (const [seed, score] of [0.375, 0.75].entries()) store.save(fakeRun({ seed, score }));
  const manual = readFileSync(new URL("../../../docs/store.md", import.meta.url), "utf8");
  const queries = [...manual.matchAll(/```sql(.*?)```/gs)].map(([, query]) => query);
  const [means, curves, losses] = queries.map((query) => new Connection(path).all(query));
  expect(means).toEqual([{ stream_label: "digits", method_label: "sgd", seeds: 2, accuracy: 0.5625 }]);
  expect(curves[1]).toEqual({ stream_label: "digits", step_size: 0.01, seed: 0, step: 2000, value: 0.5 });
  expect(losses.map(({ lost }) => lost).sort()).toEqual([0.25, 0.5]);
});

test("text with a NUL comes back whole", () => {
  const store = openStore(storePath());
  const { provenance, ...rest } = fakeRun();
  const run = { ...rest, outcome: { status: "failed", error: "a\0é\n" }, provenance: { ...provenance, cpu: "b\0c" } };
  store.save(run);
  expect(store.record(run.id)).toEqual(run);
});

test("a failed inner transaction leaves the outer one going", () => {
  const store = openStore(storePath());
  const windows = [{ index: 0, task: 0, step: 1, values: { loss: Number.NaN } }];
  store.transaction(() => {
    store.save(fakeRun({ seed: 1 }));
    expect(() => store.save({ ...fakeRun({ seed: 2 }), windows })).toThrow("NaN");
    store.save(fakeRun({ seed: 3 }));
  });
  expect(store.summaries().map(({ spec }) => spec.seed)).toEqual([1, 3]);
});

test("damage that only a query meets is explained", () => {
  const path = storePath();
  const store = openStore(path);
  store.save(fakeRun());
  store.close();
  const bytes = readFileSync(path);
  // The second page is the root of the table of runs.
  writeFileSync(path, bytes.fill(0xff, 4096, 8192));
  expect(() => openStore(path, { mustExist: true }).summaries()).toThrow("the file is damaged");
});
