import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fakeRun } from "../../packages/store/test/runs.ts";
import { folderWith } from "../../test/support/folder.ts";
import { BLOCKS, ROOT, writeBlock } from "../render/blocks.ts";
import { contestLeaderboard } from "../render/bundles.ts";
import { reproductionTable } from "../render/reproduction.ts";

test.each(BLOCKS)('$path ($name) is what "npm run tables" makes of the bundles', (block) => {
  const published = readFileSync(join(ROOT, block.path), "utf8");
  expect(published).toBe(writeBlock(block, join(folderWith({ copy: published }), "copy")));
});

test("a row that fixes a parameter at its default is not the plain learner", () => {
  const { rows } = contestLeaderboard("control").boards.find(({ spec }) => spec.stream.id === "delayed-rewards");
  const roles = Object.fromEntries(rows.map(({ entrant }) => [entrant.name, entrant.role]));
  expect(roles).toHaveProperty(["n-step-q:steps=1"], undefined);
  expect(Object.values(roles).filter((role) => role === "plain")).toHaveLength(1);
});

test.each([
  ["yes", [0.49, 0.53]],
  ["no", [0.52, 0.53]],
  ["no", [0.5, "diverged"]],
  ["not run", []],
])("a figure of 50 ± 2 counts as %s with the scores %j", (verdict, scores) => {
  const figure = { stream: "digits", method: "a", metric: "online-accuracy", target: 50, accepted: [48, 52] };
  const runs = [
    ...scores.map((score, seed) => fakeRun({ method: "a", seed, score })),
    fakeRun({ method: "b", score: 0.5 }),
  ];
  const { rows } = reproductionTable({ title: "", source: "", figures: [figure] }, runs);
  expect(rows[0].at(-1).text).toBe(verdict);
});
