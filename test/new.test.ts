import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";

test("new writes one file, and never over another", async () => {
  const folder = folderWith({ "plugins/notes.ts": "// mine" });
  const made = await perennial(folder, "new method mine");
  expect([made.code, made.stdout]).toEqual([0, expect.stringContaining("perennial check mine")]);
  for (const [command, message] of [
    ["new metric notes", "exists already"],
    ["new method mine", "already, in"],
    ["new method ../up", "cannot be an id"],
    ["new method other --track predict", '"prediction"'],
    ["new model other --track prediction", "has no models"],
  ]) {
    const { code, stderr } = await perennial(folder, command);
    expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  }
  expect(readdirSync(join(folder, "plugins"))).toEqual(["mine.ts", "notes.ts"]);
  expect(readFileSync(join(folder, "plugins/notes.ts"), "utf8")).toBe("// mine");
});
