import { expect, test } from "vitest";
import { perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";

const TEXT = "a\x1b]0;b\x07\x1b[2J\u009bc\u202ed\x7f\be\rf";
const CONTROL = /(?![\n\t])[\p{Cc}\p{Bidi_Control}]/u;

const PLUGIN = `import { defineMethod, z } from "perennial/plugin";
const text = ${JSON.stringify(TEXT)};
console.log(text);
export default defineMethod({
  id: "loud", version: 1, title: text, description: text, track: "prediction",
  params: z.object({ note: z.string().default(text).describe(text) }),
  create() {
    process.stdout.write(Buffer.from(text));
    return { predict: () => 0, learn() {} };
  },
});`;

test("control characters from a plugin, a run or a file's name never reach the terminal", async () => {
  const folder = folderWith({ "loud.ts": PLUGIN });
  const shown = async (args, code = 0) => {
    const ended = await perennial(folder, args);
    expect(ended.code, ended.stderr).toBe(code);
    expect(ended.stdout + ended.stderr).not.toMatch(CONTROL);
    expect(ended.stdout + ended.stderr).toContain("\\u202e");
    return ended.stdout;
  };
  const [{ id }] = JSON.parse(await shown("run --stream random-walk --method loud --plugin loud.ts --jobs 1 --json"));
  await shown("describe loud --plugin loud.ts");
  await shown("leaderboard --format csv");
  await shown(["leaderboard", "--from", `${TEXT}.jsonl`], 2);
  const { info } = JSON.parse(await shown(["runs", "show", id, "--json"]));
  expect(info.method.title).toBe(TEXT);
});
