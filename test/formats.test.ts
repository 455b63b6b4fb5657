// The files under fixtures/ were written by earlier releases. Never write them again: a new version gets new files.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openStore, readBundles, runId } from "@perennial/store";
import { expect, test } from "vitest";
import { driveToEnd } from "../packages/harness/src/execute/drive.ts";
import { perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";
import { testWorkspace } from "./support/run.ts";

const FIXTURES = join(import.meta.dirname, "fixtures", "v1");
/** What both the store and the bundle hold. */
const RUNS = JSON.parse(readFileSync(join(FIXTURES, "runs.json"), "utf8"));

/** A later release migrates a store where it lies. */
function copied(version = "v1") {
  const folder = folderWith();
  cpSync(join(FIXTURES, "..", version), folder, { recursive: true });
  return folder;
}

function expectWhole(source) {
  expect(source.summaries()).toHaveLength(RUNS.length);
  for (const run of RUNS) {
    expect(source.record(run.id)).toMatchObject(run);
    expect(runId(run.spec)).toBe(run.id);
  }
}

test("a store of version 1 opens whole", () => {
  const store = openStore(join(copied(), "store.db"));
  expectWhole(store);
  store.close();
});

test("a bundle of version 1 opens whole", () => expectWhole(readBundles([join(FIXTURES, "bundle.jsonl")])));

test("the bundle agrees with the store, which can be ranked", async () => {
  const folder = copied();
  expect(await perennial(folder, "import bundle.jsonl --db store.db")).toMatchObject({ code: 0 });
  const { stdout } = await perennial(folder, "leaderboard --db store.db --format json");
  const ranked = JSON.parse(stdout).tables.flatMap(({ rows }) => rows.flatMap(({ runs }) => runs));
  expect(ranked.sort()).toEqual(RUNS.map(({ id }) => id).sort());
});

test.each([
  ["upgd", "bundle.jsonl"],
  ["mer", "bundle.jsonl"],
  ["true-online-td", "tracks.jsonl"],
  ["n-step-td", "tracks.jsonl"],
  ["sarsa-lambda", "tracks.jsonl"],
  ["network-sarsa", "tracks.jsonl"],
])("a checkpoint of version 1 resumes to the digest of an unbroken run of %s", (method, bundle) => {
  const unbroken = readBundles([join(FIXTURES, bundle)]);
  const { id, spec, outcome } = unbroken.summaries().find((run) => run.spec.method.id === method);
  const notices = [];
  const result = driveToEnd(
    id,
    { spec, lookup: testWorkspace().registry.lookup, datasets: {}, backend: "wasm" },
    { folder: copied(), everySeconds: Number.POSITIVE_INFINITY },
    { progress() {}, notice: (message) => notices.push(message), shouldStop: () => false },
  );
  expect(notices).toEqual(["Resuming from step 57."]);
  expect(result.outcome).toMatchObject({ digest: outcome.digest, metrics: outcome.metrics });
  expect(result.windows).toEqual(unbroken.windows(id));
});

test("a store of version 1 is read where it cannot be migrated", () => {
  const path = join(copied(), "store.db");
  // A write version above 2 makes SQLite refuse every write, also to root, who may write to any file.
  const bytes = readFileSync(path).fill(3, 18, 19);
  writeFileSync(path, bytes);
  const store = openStore(path, { mustExist: true });
  expectWhole(store);
  expect(store.searches()).toEqual([]);
  store.close();
  expect(readFileSync(path).equals(bytes)).toBe(true);
});

test.each(["store.db", "bundle.jsonl"])("the searches of a %s of version 2 verify, and rank its rows", async (file) => {
  const folder = copied("v2");
  const { stdout } = await perennial(folder, `verify ${file} --backend wasm --jobs 1`);
  expect(stdout).toContain("2 searches, with 6 of 6 settings run again: 2 verified");
  expect(stdout).toContain("8 runs: 8 verified");
  const source = file.endsWith(".db") ? "--db" : "--from";
  const { tables } = JSON.parse(
    (await perennial(folder, `leaderboard contest.yaml ${source} ${file} --format json`)).stdout,
  );
  expect(tables[0].rows.map(({ method, rank }) => `${method} ${rank}`)).toEqual(["sgd 1", "chance null"]);
});

test("a store of version 3 and its bundle keep what was unmeasured, and a method's own module", () => {
  const folder = copied("v3");
  const store = openStore(join(folder, "store.db"));
  const bundle = readBundles([join(folder, "bundle.jsonl")]);
  const [{ id, outcome }] = store.summaries();
  expect(outcome).toMatchObject({ unmeasured: ["gradientEvaluations"], module: expect.stringMatching(/^Linear, /) });
  expect(bundle.record(id)).toEqual(store.record(id));
  store.close();
});
