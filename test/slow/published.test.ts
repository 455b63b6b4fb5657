import { join } from "node:path";
import glob from "fast-glob";
import { expect, test } from "vitest";
import { groupBy } from "../../packages/report/src/collections.ts";
import { isBundleName, readText } from "../../packages/store/src/index.ts";
import { perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";

const FOLDER = join(import.meta.dirname, "../../leaderboard");

/** Runs of built-in plugins whose data comes with the install. */
function atHand(line) {
  const { search, spec = search.spec } = JSON.parse(line);
  return Object.keys(spec.data).every((id) => id === "mnist") && !JSON.stringify(spec).includes('"source":');
}

/** A contest's folder counts as one bundle. */
const nameOf = (file) => file.split("/")[0];

const bundles = groupBy(glob.sync(["*", "*/*"], { cwd: FOLDER }).filter(isBundleName), nameOf)
  .map((files) => {
    const [header, ...lines] = files.flatMap((file, index) =>
      readText(join(FOLDER, file)).text.trim().split("\n").slice(Math.min(index, 1)),
    );
    return { name: nameOf(files[0]), header, runs: lines.filter(atHand) };
  })
  .filter(({ runs }) => runs.length > 0);

test("the gzipped contests are among the bundles", () => {
  expect(bundles.map(({ name }) => name)).toEqual(expect.arrayContaining(["core", "prediction", "control"]));
});

test.each(bundles)("a sample of $name verifies on wasm, as far as the first window", async ({ header, runs }) => {
  const folder = folderWith({ "runs.jsonl": [header, ...runs, ""].join("\n") });
  const { code, stdout } = await perennial(
    folder,
    "verify runs.jsonl --sample 5 --sample-seed 0 --windows 1 --backend wasm",
  );
  expect(stdout).toContain(`window 1: ${Math.min(5, runs.length)} verified, 0 mismatched`);
  expect(code).toBe(0);
});
