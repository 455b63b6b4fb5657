import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readRuns, renderTables } from "perennial";
import { expect, test } from "vitest";
import { perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";

const PUBLISHED = join(import.meta.dirname, "../leaderboard/convolutional.jsonl");

test("a stray preset and the installed titles reach every format, and no bundle", async () => {
  const folder = folderWith({ "plugins/loud.ts": "" });
  const stream = "permuted-mnist:tasks=2,samplesPerTask=10";
  const made = await perennial(folder, `run --stream ${stream} --method sgd --test-samples 10 --jobs 1 --backend wasm`);
  const note = "the preset for permuted-mnist";
  expect(made.stderr).toContain(note);
  await perennial(folder, "export --out runs.jsonl");
  const path = join(folder, "runs.jsonl");
  const bundle = readFileSync(path, "utf8");
  expect(bundle).not.toContain(note);
  writeFileSync(path, bundle.replace(/"title":"[^"]*"/g, '"title":"Outdated"'));
  writeFileSync(join(folder, "plugins/loud.ts"), "process.exit(9);");

  await perennial(folder, "leaderboard --from runs.jsonl --format html");
  const texts = [readFileSync(join(folder, "site/index.html"), "utf8")];
  for (const format of ["table", "md", "csv", "json", "latex"]) {
    const { stdout } = await perennial(folder, `leaderboard --from runs.jsonl --format ${format}`);
    expect(renderTables(readRuns(path), { format })).toBe(stdout);
    texts.push(stdout);
  }
  for (const text of texts) {
    expect(text).toContain(note);
    expect(text).toContain("stepSize=0.001");
    expect(text).toContain("MNIST Permutations");
    expect(text).not.toContain("Outdated");
  }
});

test("a shipped reproduction says what it is, and names its data", async () => {
  const { stdout } = await perennial(folderWith({}), `leaderboard convolutional --from ${PUBLISHED}`);
  expect(stdout).toContain("A reproduction, not a contest");
  expect(stdout).toContain("cifar10-jpeg in the protocol of Split CIFAR-100");
});
