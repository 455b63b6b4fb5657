import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";
import { optimizer, TINY } from "./support/plugins.ts";

test("plugins are found in plugins/, by --plugin and in packages, and a broken one breaks no other", async () => {
  const folder = folderWith({
    "plugins/deep/typed.ts": `\uFEFF${optimizer("typed", "const typed: number = 1").replaceAll("\n", "\r\n")}`,
    "plugins/waits.ts": optimizer("waits", "", "await Promise.resolve();"),
    "plugins/helper.ts": "export const helper = 1;",
    "plugins/broken.ts": "export default {{",
    "plugins/throws.js": '\nthrow new Error("at load");',
    "plugins/shouts.ts": optimizer("LOUD"),
    "plugins/typed.test.ts": 'throw new Error("a test is no plugin");',
    "elsewhere.mjs": optimizer("elsewhere"),
    "node_modules/@lab/perennial-plugin-x/package.json": '{ "type": "module", "exports": { "import": "./x.js" } }',
    "node_modules/@lab/perennial-plugin-x/x.js": optimizer("installed"),
    "node_modules/perennial/package.json": '{ "type": "module", "exports": { "./plugin": "./other.js" } }',
    "node_modules/perennial/other.js": 'throw new Error("another copy");',
  });
  symlinkSync(join(folder, "plugins/waits.ts"), join(folder, "link.ts"));
  const { code, stdout, stderr } = await perennial(
    folder,
    "list methods --json --plugin elsewhere.mjs --plugin link.ts",
  );
  expect(code).toBe(0);
  const users = JSON.parse(stdout).filter(({ file }) => file);
  expect(users.map(({ kind, id }) => `${kind} ${id}`)).toEqual(
    ["elsewhere", "installed", "typed", "waits"].map((id) => `method ${id}`),
  );
  expect(stderr.match(/\w+\.\w+(?= did not load)/g)).toEqual(["broken.ts", "shouts.ts", "throws.js"]);
  expect(stderr).toMatch(/at load\n.*throws\.js:2/);
  expect(stderr).toContain("lower-case words");
});

test("two users' plugins with one id are an error that names both files", async () => {
  const { code, stderr } = await perennial(
    folderWith({ "plugins/a.ts": optimizer("sgd"), "plugins/b.ts": optimizer("sgd") }),
    "list",
  );
  expect([code, stderr]).toEqual([2, expect.stringMatching(/plugins.a\.ts and .*plugins.b\.ts/)]);
});

test("a run's id follows its plugin's local imports", async () => {
  const folder = folderWith({
    "suites/mine.yaml": "plugins: [../lib/mine.ts]\nstreams: [flipping-sign]\nmethods: [mine]",
    "lib/mine.ts": optimizer("mine", "void rate", 'import { rate } from "./rate.js";'),
    "lib/rate.ts": "export const rate = 1;\n",
  });
  const id = async () => JSON.parse((await perennial(folder, `run suites/mine.yaml ${TINY} --json`)).stdout)[0].id;
  const before = await id();
  writeFileSync(join(folder, "lib/rate.ts"), "export const rate = 2;\n");
  expect(await id()).not.toBe(before);
});

test("an edited plugin runs again, and its old and new runs are never averaged", async () => {
  const folder = folderWith({ "plugins/mine.ts": optimizer("mine") });
  const losses = async (seeds) => {
    const { stdout } = await perennial(folder, `run ${TINY} --method mine --seeds ${seeds} --jobs 1 --json`);
    return JSON.parse(stdout).map(({ metrics }) => metrics["online-loss"]);
  };
  const before = await losses("0,1");
  writeFileSync(join(folder, "plugins/mine.ts"), optimizer("mine", "descend()"));
  const after = await losses("1,2");
  expect(after[0]).not.toBe(before[1]);
  const { stdout } = await perennial(folder, "leaderboard --format json --seeds 0..2");
  const means = JSON.parse(stdout).tables.flatMap(({ rows }) => rows.map(({ metrics }) => metrics["online-loss"].mean));
  const expected = [before, after].map(([first, second]) => expect.closeTo((first + second) / 2, 10));
  expect(means).toEqual(expect.arrayContaining(expected));
  expect(means).toHaveLength(2);
});

test("a mistyped declaration is refused as the file loads", async () => {
  const declaring = (id, field) => optimizer(id).replace('role: "optimizer",', field);
  const folder = folderWith({
    "plugins/a.js": declaring("a", 'role: "optimiser",'),
    "plugins/b.js": declaring("b", 'privileges: ["stored-sample"],'),
    "plugins/c.js": declaring("c", 'track: "predict",'),
  });
  const { stderr } = await perennial(folder, "list methods");
  expect(stderr).toMatch(/"role" must be one of "optimizer".*"privileges" must be .*"stored-samples".*"track" must/s);
});

test("describe shows the paper, the parameters and the presets", async () => {
  const { stdout } = await perennial(folderWith(), "describe er");
  expect(stdout).toMatch(
    /Riemer.*stored-samples.*memory = 500 {2}\(a whole number of at least 0\).*rotated-mnist with/s,
  );
  expect(stdout).toMatch(/Searched in a contest\n +stepSize +0.0015 to 0.6, log scale\n +replay +4, 10, 24\n/);
});
