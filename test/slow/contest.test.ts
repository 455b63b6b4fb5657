import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shortHash } from "@perennial/store";
import { expect, test } from "vitest";
import { perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { optimizer } from "../support/plugins.ts";

const SUITE = `seeds: 2
model: mlp:hidden=[4]
testSamples: 40
rules: { settings: 6, tuningSeeds: 2, plain: sgd, floor: chance, caps: { storedSamples: 20, gradientsPerSample: 6 } }
streams: ["permuted-mnist:tasks=2,samplesPerTask=40"]
methods: ["er:memory=20"]
`;

const command = (folder, words) => perennial(folder, `${words} --jobs 1 --backend wasm`);
const json = async (ended) => JSON.parse((await ended).stdout);
const rowsOf = async (folder, more = "") =>
  (await json(perennial(folder, `leaderboard c.yaml --format json${more}`))).tables[0].rows;

function linesOf(path) {
  return readFileSync(path, "utf8").trim().split("\n").map(JSON.parse);
}

test("a contest tunes every row alike, within its caps, and marks a row that it has not tuned", async () => {
  const folder = folderWith({ "c.yaml": SUITE });
  expect(await json(command(folder, "run c.yaml --json"))).toHaveLength(6);
  expect((await command(folder, "run c.yaml --method adamw")).stderr).toContain("perennial enter adamw --suite c.yaml");
  const rows = Object.fromEntries((await rowsOf(folder)).map((row) => [row.method, row]));
  expect([rows.sgd.rank, rows.er.rank, rows.chance.rank, rows.adamw.rank]).toEqual([1, 1, null, null]);
  expect((await perennial(folder, "leaderboard c.yaml")).stdout).toMatch(/adamw \(untuned\)/);

  await perennial(folder, "export c.yaml --out all.jsonl");
  const searches = linesOf(join(folder, "all.jsonl")).flatMap(({ search }) => search ?? []);
  expect(searches.map(({ name, trials }) => [name, trials.length])).toEqual([
    ["chance", 1],
    ["er:memory=20", 6],
    ["sgd", 6],
  ]);
  // The same rows, and no search, from the bundle alone.
  expect(await rowsOf(folder, " --from all.jsonl")).toEqual(await rowsOf(folder));
  await perennial(folder, "import all.jsonl --db other.sqlite");
  expect((await command(folder, "run c.yaml --db other.sqlite")).stderr).toMatch(/^6 runs: 6 completed \(6 reused\)/);
});

test("a row that cannot keep a cap is shown, and not ranked", async () => {
  const folder = folderWith({ "c.yaml": SUITE });
  expect((await command(folder, "enter er:memory=20,replay=15 --suite c.yaml")).stdout).toContain(
    "cap of 6 gradients a sample",
  );
  expect((await rowsOf(folder)).find(({ seeds }) => seeds.completed.length > 0)).toMatchObject({
    method: "er",
    rank: null,
  });
});

const [first, last] = [(items) => items[0], (items) => items.at(-1)];
const loser = (search) => search.trials.find(({ scores }) => scores.length === 1);
const rehashed = (edit) => (search) => {
  edit(search);
  search.id = shortHash(search.spec);
};

const EDITS = {
  "a loser's score": (search) => loser(search).scores.splice(0, 1, loser(search).scores[0] - 1e-9),
  "the winner's score": (search) => search.trials[search.best].scores.fill(0.99),
  "a setting": (search) => Object.assign(first(search.trials).params, { stepSize: 0.123 }),
  "one setting fewer": (search) => search.trials.splice(search.best === 5 ? 4 : 5, 1),
  "one setting more": (search) => search.trials.push({ ...last(search.trials), params: { stepSize: 0.123 } }),
  "the winner": (search) => Object.assign(search.winner.params, { stepSize: 0.123 }),
  "the name": (search) => Object.assign(search, { name: "upgd" }),
  "the budget": (search) => Object.assign(search.spec, { settings: 5 }),
  "a range": rehashed(({ spec }) => Object.assign(first(spec.axes), { to: 5 })),
  "the seeds": rehashed(({ spec }) => Object.assign(spec, { seeds: [0, 1] })),
  "the held-back rows": rehashed(({ spec }) => delete spec.scoring.tuning),
};

test("an entry's bundle verifies, and fails to after any edit of its search", async () => {
  const folder = folderWith({ "c.yaml": SUITE });
  const { stderr, stdout } = await command(folder, "enter sgd --suite c.yaml");
  expect(stderr).toMatch(/^Entering sgd on 1 stream of c.yaml. 8 runs to tune and 2 to evaluate: about/);
  expect(stdout).toContain("1 of 1");
  const path = join(folder, "leaderboard/c/sgd.jsonl");
  const sound = await command(folder, `verify ${path}`);
  expect([sound.code, sound.stdout]).toEqual([
    0,
    expect.stringContaining("1 search, with 6 of 6 settings run again: 1 verified"),
  ]);

  const write = (lines) =>
    writeFileSync(join(folder, "bad.jsonl"), lines.map((line) => JSON.stringify(line)).join("\n"));
  for (const [name, edit] of Object.entries(EDITS)) {
    const [header, line] = linesOf(path);
    edit(line.search);
    line.search.best = Math.min(line.search.best, line.search.trials.length - 1);
    write([header, line]);
    const { code, stdout } = await command(folder, "verify bad.jsonl");
    expect([code, stdout], name).toEqual([1, expect.stringContaining("mismatched: the search for")]);
  }
  write(linesOf(path).filter(({ search }) => !search));
  expect((await command(folder, "verify bad.jsonl")).stdout).toContain("no search that comes with it");
  expect((await rowsOf(folder, " --from bad.jsonl")).every(({ rank }) => rank === null)).toBe(true);
});

test("an entry takes the place of its earlier bundle, where that is gzipped", async () => {
  const folder = folderWith({ "c.yaml": SUITE });
  await command(folder, "enter sgd --suite c.yaml --out leaderboard/c/sgd.jsonl.gz");
  expect(await command(folder, "enter sgd --suite c.yaml")).toMatchObject({ code: 0 });
  expect(readdirSync(join(folder, "leaderboard/c"))).toEqual(["sgd.jsonl.gz"]);
});

test("the contest in the manual runs on all three tracks", async () => {
  const page = readFileSync(new URL("../../docs/contests.md", import.meta.url), "utf8");
  const short = /```yaml\n(.*?)```/s
    .exec(page)[1]
    .replace("seeds: 10", "seeds: 2\nmodel: mlp:hidden=[4]\ntestSamples: 5")
    .replace("settings: 16\n  tuningSeeds: 3", "settings: 5\n  tuningSeeds: 1")
    .replace("tasks=5", "tasks=2,samplesPerTask=10")
    .replace("cliff-walking", "cliff-walking:steps=2000");
  const folder = folderWith({ "c.yaml": short });
  expect(await command(folder, "run c.yaml")).toMatchObject({ code: 0 });
  const { tables } = await json(perennial(folder, "leaderboard c.yaml --format json"));
  expect(tables.map(({ track, rows }) => [track, rows.filter(({ rank }) => rank).length, rows.length])).toEqual([
    ["supervised", 3, 5],
    ["prediction", 2, 3],
    ["control", 2, 3],
  ]);
});

test.each([
  ["enter sgd --suite sequential", "has no rules, so it is no contest"],
  ["enter sgd:stepSize=0.1 --suite c.yaml", 'leave "stepSize" out'],
  ["enter er --suite c.yaml", "needs more than the 20 stored samples"],
  ["enter lstd --suite c.yaml", "none of this contest's streams"],
  ["run no-floor.yaml", 'needs "floor" in its rules'],
  ["run c.yaml --seeds 1000000..1000000", "kept for tuning"],
])("%s is refused", async (words, message) => {
  const folder = folderWith({ "c.yaml": SUITE, "no-floor.yaml": SUITE.replace("floor: chance, ", "") });
  expect(await command(folder, words)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(folder, "perennial.sqlite"))).toBe(false);
});

test("a method that fails its check is not entered", async () => {
  const folder = folderWith({
    "c.yaml": SUITE,
    "plugins/dice.ts": optimizer("dice", "if (Math.random() < 0.5) return"),
  });
  const { code, stderr } = await command(folder, "enter plugins/dice.ts --suite c.yaml");
  expect([code, stderr]).toEqual([1, expect.stringContaining("dice was not entered")]);
  expect(existsSync(join(folder, "leaderboard"))).toBe(false);
});

test("a method may be entered with its mechanism off", async () => {
  const source = optimizer("twice", "if (params.extra) descend()")
    .replace("{ defineMethod }", "{ defineMethod, z }")
    .replace("create({ model,", "params: z.object({ extra: z.boolean().default(true) }), create({ params, model,");
  const folder = folderWith({ "c.yaml": SUITE, "plugins/twice.ts": source });
  expect(await command(folder, "enter twice:extra=false --suite c.yaml")).toMatchObject({ code: 0 });
});
