import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import glob from "fast-glob";
import { expect, test } from "vitest";
import { perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";

const FOLDER = join(import.meta.dirname, "../../leaderboard");

/** Runs of built-in plugins whose data comes with the install. */
function atHand(line) {
  const { search, spec = search.spec } = JSON.parse(line);
  return Object.keys(spec.data).every((id) => id === "mnist") && !JSON.stringify(spec).includes('"source":');
}

/** A contest's folder counts as one bundle. */
const bundles = readdirSync(FOLDER)
  .map((name) => ({
    name,
    files: glob.sync(name.endsWith(".jsonl") ? name : `${name}/*.jsonl`, { cwd: FOLDER, suppressErrors: true }),
  }))
  .map(({ name, files }) => {
    const [header, ...lines] = files.flatMap((file, index) =>
      readFileSync(join(FOLDER, file), "utf8").trim().split("\n").slice(Math.min(index, 1)),
    );
    return { name, header, runs: lines.filter(atHand) };
  })
  .filter(({ runs }) => runs.length > 0);

test.each(bundles)("a sample of $name verifies on wasm, as far as the first window", async ({ header, runs }) => {
  const folder = folderWith({ "runs.jsonl": [header, ...runs, ""].join("\n") });
  const { code, stdout } = await perennial(
    folder,
    "verify runs.jsonl --sample 5 --sample-seed 0 --windows 1 --backend wasm",
  );
  expect(stdout).toContain(`window 1: ${Math.min(5, runs.length)} verified, 0 mismatched`);
  expect(code).toBe(0);
});
