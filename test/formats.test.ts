// The files under fixtures/v1 were written by the first release. Never write them again: a new version gets new files.
import { cpSync, readFileSync } from "node:fs";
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
function copied() {
  const folder = folderWith();
  cpSync(FIXTURES, folder, { recursive: true });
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
