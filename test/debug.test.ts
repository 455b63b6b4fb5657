import { expect, test } from "vitest";
import { digests, perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";
import { TINY } from "./support/plugins.ts";

const SOURCE = `import { defineMethod } from "perennial/plugin";
import { deep } from "deep";
type Unused = { readonly shifts: "every line and column" };
const method = (id: string, create: never) => defineMethod({ id, version: 1, title: id, role: "optimizer", create });
export default [
  method("zero", ({ model }) => ({ step: model.rule(({ w }): Unused => w.sub(w).div(w.sub(w))) })),
  method("deep", () => ({ step(): void { const depth: number = 40; deep(depth); } })),
  method("hookless", () => ({})),
];`;

/** The place of `text` in the plugin. */
function placeOf(text) {
  const lines = SOURCE.split("\n");
  const line = lines.findIndex((candidate) => candidate.includes(text));
  return `mine.ts:${line + 1}:${lines[line].indexOf(text) + 1}`;
}

test("errors and --debug give the plugin's own lines and columns, also for a stored run, which stays the same", async () => {
  const folder = folderWith({
    "plugins/mine.ts": SOURCE,
    "node_modules/deep/index.js":
      'exports.deep = (n) => { if (n === 0) throw new Error("low"); exports.deep(n - 1); };',
  });
  const command = `run ${TINY} --jobs 1 --json --method zero`;
  const plain = await perennial(folder, `${command} --method deep --method hookless`);
  expect(plain.stderr).toContain("repeat the command with --debug");
  // The call of an imported function is placed at its parenthesis.
  expect(plain.stderr).toContain(placeOf("(depth)"));
  expect(plain.stderr).toMatch(/must return its hooks.*\n +in a run of plugins.mine\.ts\n.*src\/run\/method\.ts:\d+/);
  expect(plain.stderr).not.toContain("chunk-");

  const debugged = await perennial(folder, `${command} --debug`);
  expect(debugged.stderr).toContain("(1 reused)");
  expect(debugged.stderr).toContain("div(0, 0) = NaN, in a rule");
  expect(debugged.stderr).toContain(placeOf("div("));
  expect(digests(plain)).toMatchObject(digests(debugged));
});
