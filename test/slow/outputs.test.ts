import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { jobScript, submitJob, tunedSuiteKind } from "@perennial/harness";
import { buildLeaderboard, CURVES, TABLE_KINDS, toText, writeMarkdownBlock } from "@perennial/report";
import { isOutput, readBundles } from "@perennial/store";
import { expect, inject, onTestFinished, test, vi } from "vitest";
import { perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";

const read = (...path) => readFileSync(join(...path), "utf8");
const fixture = (name) => read(import.meta.dirname, "../fixtures", name);
const isOurs = (text, kind) => isOutput(join(folderWith({ file: text }), "file"), kind);
const SUITE = "version: 1\nseeds: 1\nstreams: [random-walk]\nmethods: [td-lambda]\n";
const BUNDLE = fixture("v1/tracks.jsonl");

// The files in fixtures/outputs were written by release 0.1.0.
const KINDS = {
  "table.txt": TABLE_KINDS.table,
  "table.csv": TABLE_KINDS.csv,
  "table.json": TABLE_KINDS.json,
  "table.tex": TABLE_KINDS.latex,
  "curves.csv": CURVES,
  "tuned.yaml": await tunedSuiteKind(),
};

test.each(Object.keys(KINDS))("the released %s is known as its own kind alone, however it was saved", (name) => {
  const text = fixture(`outputs/${name}`);
  expect(Object.keys(KINDS).filter((other) => isOurs(text, KINDS[other]))).toEqual([name]);
  expect(isOurs(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"), KINDS[name])).toBe(true);
  expect(isOurs(`# Mine\n${text}`, KINDS[name])).toBe(false);
});

test.each([
  ["table.tex", (text) => text.replace("\\begin{table}", "We find that\n\n$&")],
  ["table.tex", (text) => `${text}\\section{Discussion}\n`],
  ["table.txt", (text) => `${text}\nMy notes.\n`],
  ["table.csv", (text) => text.replace("\n", ",my_notes\n")],
  ["table.json", (text) => text.replace("{", '{"mine":1,')],
  ["tuned.yaml", (text) => `${text}# keep\n`],
  ["tuned.yaml", () => SUITE],
])("%s with a user's work in it is theirs (%#)", (name, edit) => {
  expect(isOurs(edit(fixture(`outputs/${name}`)), KINDS[name])).toBe(false);
});

test("today's tables are known, a contest's too", async () => {
  const folder = folderWith({ "b.jsonl": fixture("v2/bundle.jsonl"), "c.yaml": fixture("v2/contest.yaml") });
  const leaderboard = buildLeaderboard(
    readBundles([join(import.meta.dirname, "../fixtures/v1/bundle.jsonl")]).summaries(),
  );
  for (const [format, kind] of Object.entries(TABLE_KINDS)) {
    expect(isOurs(toText(leaderboard, format, {}), kind), format).toBe(true);
    const { stdout } = await perennial(folder, `leaderboard c.yaml --from b.jsonl --format ${format}`);
    expect(isOurs(stdout, kind), stdout).toBe(true);
  }
});

test.each([
  ["leaderboard --from b.jsonl --out mine.tex", "--force"],
  ["leaderboard --from b.jsonl --out mine.html", "--force"],
  ["export --from b.jsonl --out mine.csv", "--force"],
  ["run suite.yaml --out mine.txt", "--force"],
  ["tune suite.yaml --out mine.txt", "--force"],
  ["enter sgd --suite c.yaml --out mine.txt", "--force"],
  ["enter sgd --suite c.yaml --out mine.csv/a.jsonl", "not a folder"],
  ["enter sgd --suite c.yaml --out perennial.sqlite --force", "an input"],
  ["tune suite.yaml --out perennial.sqlite --force", "an input"],
  ["tune suite.yaml --out ./suite.yaml --force", "an input"],
  ["leaderboard --from b.jsonl --out fig.pdf", "perennial plot"],
  ["export --from b.jsonl --out runs.csv.gz", "writes no .gz"],
  ["run suite.yaml --out runs.csv", "End the name in .jsonl"],
  ["tune suite.yaml --out tuned.png", "End the name in .yaml"],
  ["enter sgd --suite c.yaml --out runs.db", "--db"],
  ["plot --from b.jsonl --out fig.jpg", ".svg, .pdf or .png"],
  ["leaderboard c.yaml --from b.jsonl --out c.yaml --force", "an input"],
])("%s is refused before any work", async (command, message) => {
  const mine = {
    "mine.tex": `Intro\n${fixture("outputs/table.tex")}`,
    "mine.csv": "a,b\n",
    "mine.txt": "notes\n",
    "mine.html": "<p>",
  };
  const files = {
    ...mine,
    "b.jsonl": fixture("v2/bundle.jsonl"),
    "c.yaml": fixture("v2/contest.yaml"),
    "suite.yaml": SUITE,
  };
  const folder = folderWith(files);
  expect(await perennial(folder, command)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(Object.fromEntries(readdirSync(folder).map((name) => [name, read(folder, name)]))).toEqual(files);
});

test("released pages and blocks are replaced, and commands that share a file lose nothing", async () => {
  const folder = folderWith({
    "b.jsonl": BUNDLE,
    "suite.yaml": SUITE,
    "same.jsonl": "notes",
    "site/index.html": fixture("outputs/index.html"),
    "t.md": fixture("outputs/table.md"),
  });
  const ended = await Promise.all(
    [
      ...["0..3", "4..7"].map((seeds) => `run suite.yaml --seeds ${seeds} --jobs 1 --out same.jsonl --force`),
      ...["a", "b"].map((block) => `leaderboard --from b.jsonl --out t.md --block ${block}`),
      "leaderboard --from b.jsonl --format html",
    ].map((command) => perennial(folder, command)),
  );
  expect(ended).toMatchObject(ended.map(() => ({ code: 0 })));
  expect(readBundles([join(folder, "same.jsonl")]).summaries()).toHaveLength(8);
  expect(read(folder, "t.md").match(/perennial:start/g)).toHaveLength(3);
});

test("--force adds a block to a page that has others, and replaces one that has none", () => {
  const page = `Mine\n${fixture("outputs/table.md")}`;
  const folder = folderWith({ "a.md": page, "b.md": "Mine" });
  for (const name of ["a.md", "b.md"]) {
    expect(() => writeMarkdownBlock(join(folder, name), "x\n", "new")).toThrow("left untouched");
    writeMarkdownBlock(join(folder, name), "x\n", "new", { force: true });
  }
  const block = "<!-- perennial:start new -->\n\nx\n\n<!-- perennial:end new -->\n";
  expect([read(folder, "a.md"), read(folder, "b.md")]).toEqual([`${page}\n${block}`, block]);
});

test("submit replaces its own job.sh and no other", () => {
  vi.stubEnv("PATH", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  const array = { runArguments: [], shards: 1, coresPerTask: 1, workingFolder: "/", directives: [] };
  const submit = (text) => () => submitJob({ ...array, folder: folderWith({ "job.sh": text }) });
  expect(submit(jobScript({ ...array, folder: "/old" }))).toThrow("no sbatch");
  expect(submit("#!/bin/bash\necho mine\n")).toThrow("--force");
});

test.skipIf(process.platform === "win32")("a write that finds no room leaves no stub", () => {
  const folder = folderWith();
  const words = ["-c", 'ulimit -f 0; exec "$@"', "sh", process.execPath, inject("cli"), "new", "method", "mine"];
  expect(spawnSync("sh", words, { cwd: folder, encoding: "utf8" })).toMatchObject({ status: 2 });
  expect(readdirSync(join(folder, "plugins"))).toEqual([]);
});

test.skipIf(process.platform === "win32").each(["SIGINT", "SIGTERM"])("%s during a write leaves no stub", (signal) => {
  const hook = `const fs = require("fs"), { fsyncSync } = fs;
    fs.fsyncSync = (file) => { process.kill(process.pid, "${signal}"); fsyncSync(file); };
    require("module").syncBuiltinESMExports();`;
  const folder = folderWith({ "b.jsonl": BUNDLE, "hook.cjs": hook });
  const words = ["-r", "./hook.cjs", inject("cli"), "export", "--from", "b.jsonl", "--out", "out/a.jsonl"];
  expect(spawnSync(process.execPath, words, { cwd: folder }).signal).toBe(signal);
  expect(readdirSync(join(folder, "out"))).toEqual(["a.jsonl"]);
});
