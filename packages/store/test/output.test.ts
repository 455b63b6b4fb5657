import { spawnSync } from "node:child_process";
import { linkSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith } from "../../../test/support/folder.ts";
import { GrowingBundle, openStore, readBundles, shortHash, writeBundle, writeOutput } from "../src/index.ts";
import { fakeRun, sourceOf } from "./runs.ts";

const NOTE = { name: "a note", isOurs: (start) => start.startsWith("note") };
const write = (path, options?) => writeOutput(path, NOTE, () => ["note"], options);
const runs = [0, 1, 2].map((seed) => fakeRun({ score: 0.5, seed }));
const seedsIn = (path) =>
  readBundles([path])
    .summaries()
    .map(({ spec }) => spec.seed);

test("a store or an input is never replaced, under any name, even before it exists", () => {
  const folder = folderWith({ input: "note 1" });
  const at = (name) => join(folder, name);
  openStore(at("store")).close();
  linkSync(at("input"), at("hard"));
  symlinkSync("input", at("soft"));
  symlinkSync("new/db", at("dangling"));
  symlinkSync(".", at("here"));
  const options = { force: true, inputs: [relative(".", at("input")), at("new/db")] };
  for (const name of [
    "input",
    "hard",
    "soft",
    "new/db",
    "here/new/db",
    "dangling",
    "new/db-wal",
    "store",
    "store-wal",
  ]) {
    expect(() => write(at(name), options), name).toThrow("never replaced");
  }
});

test("another's file needs force, and a link and permissions are kept", () => {
  const folder = folderWith();
  writeFileSync(join(folder, "mine"), "mine", { mode: 0o600 });
  symlinkSync("mine", join(folder, "link"));
  expect(() => write(join(folder, "link"))).toThrow("--force");
  write(join(folder, "link"), { force: true });
  expect(readFileSync(join(folder, "mine"), "utf8")).toBe("note");
  expect(statSync(join(folder, "mine")).mode & 0o777).toBe(0o600);
});

test("a bundle is kept exactly when a result would be lost, and no copy is read with its folder", () => {
  const folder = folderWith();
  const path = join(folder, "a.jsonl");
  const notices: string[] = [];
  const put = (some, held = []) =>
    writeBundle(path, some, sourceOf(some), [], { held, onNotice: (text) => notices.push(text) });
  put([fakeRun({ score: "failed", seed: 0 })]);
  put(runs);
  put([runs[0]], [{ record: (id) => runs.find((run) => run.id === id), searches: () => [] }]);
  expect(readdirSync(folder)).toEqual(["a.jsonl"]);
  put([runs[1]]);
  put([fakeRun({ score: 0.7, seed: 1 })]);
  expect([`${path}.kept-1`, `${path}.kept-2`, folder].map(seedsIn)).toEqual([[0], [1], [1]]);
  expect(notices[0]).toBe(`${path} held 1 run found nowhere else, so the old file is kept as ${path}.kept-1`);
  writeFileSync(path, "{cut", { flag: "a" });
  write(path, { force: true });
  expect(readFileSync(`${path}.kept-3`, "utf8")).toContain("{cut");
});

test("a dropped search counts like a dropped run", () => {
  const fixture = join(import.meta.dirname, "../../../test/fixtures/v2/bundle.jsonl");
  const path = join(folderWith({ "a.jsonl": readFileSync(fixture) }), "a.jsonl");
  const source = readBundles([fixture]);
  const onNotice = vi.fn();
  writeBundle(path, source.summaries(), source, source.searches(), { onNotice });
  writeBundle(path, source.summaries(), source, source.searches().slice(1), { onNotice });
  expect(onNotice.mock.calls).toEqual([[expect.stringContaining("held 1 search found")]]);
});

test("two writers of a growing bundle keep each other's runs", () => {
  const path = join(folderWith(), "a.jsonl");
  const writers = [new GrowingBundle(path), new GrowingBundle(path)];
  for (const [i, run] of [...runs, fakeRun({ score: "failed", seed: 2 })].entries()) {
    writers[i % 2].records.set(run.id, run);
    writers[i % 2].write();
  }
  expect(
    readBundles([path])
      .summaries()
      .map(({ outcome }) => outcome.status),
  ).toEqual(Array(3).fill("completed"));
});

test.each([
  ["this machine is cleared at once", shortHash(hostname()), false],
  ["another machine is cleared after a wait", "elsewhere", true],
])("the lock of a killed command on %s", (_, host, waits) => {
  const folder = folderWith();
  mkdirSync(join(folder, "a.lock"));
  writeFileSync(join(folder, "a.lock", `${spawnSync("true").pid}-${host}-${crypto.randomUUID()}.draft`), "half");
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 2000));
  onTestFinished(() => clock.mockRestore());
  write(join(folder, "a"));
  expect([readdirSync(folder), now > 30_000]).toEqual([["a"], waits]);
});

test("a writer that was taken for dead starts again from what is there", () => {
  const path = join(folderWith({ a: "note" }), "a");
  writeOutput(path, NOTE, function* () {
    const old = readFileSync(path, "utf8");
    if (old === "note") {
      rmSync(`${path}.lock`, { recursive: true });
      writeOutput(path, NOTE, () => ["note, theirs"]);
    }
    yield `${old}, ours`;
  });
  expect(readFileSync(path, "utf8")).toBe("note, theirs, ours");
});
