import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openStore } from "@perennial/store";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { fakeRun } from "../packages/store/test/runs.ts";
import { perennial } from "./support/command.ts";
import { folderWith } from "./support/folder.ts";
import { optimizer } from "./support/plugins.ts";

const SUITE = `
seeds: 2
model: mlp:hidden=[4]
metrics: [weight-norm:every=1]
streams: ["input-permuted-mnist:tasks=2,samplesPerTask=10"]
methods: [sgd, er]
`;

test("a method run beside a suite is ranked in it, from the store and from a bundle, and its page reproduces it", async () => {
  const folder = folderWith({ "suite.yaml": SUITE });
  const fast = "--jobs 1 --backend wasm";
  await perennial(folder, `run suite.yaml --method sgd --method sgdw --seeds 0,1,1000000 ${fast}`);
  const { stdout } = await perennial(folder, "leaderboard suite.yaml --format json");
  const [{ seeds, rows }, ...others] = JSON.parse(stdout).tables;
  expect([seeds, others]).toEqual([[0, 1], []]);
  expect(rows.map((row) => [row.method, row.rank !== null, row.seeds.missing]).sort()).toEqual([
    ["er", false, [0, 1]],
    ["sgd", true, []],
    ["sgdw", true, []],
  ]);

  await perennial(folder, "export suite.yaml --out runs.jsonl");
  expect((await perennial(folder, "leaderboard suite.yaml --from runs.jsonl --format json")).stdout).toBe(stdout);
  expect((await perennial(folder, "import runs.jsonl --db copy.sqlite")).stdout).toContain("Imported 4 runs");

  await perennial(folder, "leaderboard --db copy.sqlite --format html");
  const { document } = parseHTML(readFileSync(join(folder, "site/pages/method-sgdw.html"), "utf8"));
  const command = document.querySelector("pre").textContent.replace("perennial ", "").replaceAll("'", "");
  const again = JSON.parse((await perennial(folder, `${command} --json ${fast}`)).stdout);
  expect(again.map(({ id }) => id)).toEqual(rows.find(({ method }) => method === "sgdw").runs);
});

function folderWithRuns() {
  const folder = folderWith();
  const store = openStore(join(folder, "perennial.sqlite"));
  const runs = [
    fakeRun(),
    fakeRun({ method: "er", info: { privileges: ["stored-samples"] } }),
    fakeRun({ method: "gem" }),
  ];
  for (const run of runs) store.save(run);
  return { folder, store, runs };
}

test("a table can be limited by privilege, and never replaces the store", async () => {
  const { folder, store } = folderWithRuns();
  await perennial(folder, "leaderboard --privileges none --out table.csv");
  expect(readFileSync(join(folder, "table.csv"), "utf8").match(/,(sgd|er|gem),/g)).toEqual([
    ",gem,",
    ",gem,",
    ",sgd,",
    ",sgd,",
  ]);
  expect(await perennial(folder, "leaderboard --format csv --out ./perennial.sqlite")).toMatchObject({ code: 2 });
  openStore(join(folder, "other.sqlite")).close();
  expect((await perennial(folder, "export --format csv --out other.sqlite")).stderr).toContain("is a database");
  expect(store.summaries()).toHaveLength(3);
});

test("a bundle is never replaced by a table, or by a part of itself", async () => {
  const { folder } = folderWithRuns();
  await perennial(folder, "export --out results/all.jsonl");
  const bundle = () => readFileSync(join(folder, "results/all.jsonl"), "utf8");
  const whole = bundle();
  for (const command of ["export --from results --method er", "leaderboard"]) {
    expect(await perennial(folder, `${command} --out results/all.jsonl`)).toMatchObject({ code: 2 });
  }
  expect(bundle()).toBe(whole);
  for (const _ of [1, 2]) {
    expect(await perennial(folder, "leaderboard --from results --out results/all.md")).toMatchObject({ code: 0 });
  }
});

test("the command that a run suggests next works, with the plugins that its suite needs", async () => {
  const folder = folderWith({
    "suite.yaml": 'model: mlp:hidden=[4]\nstreams: ["flipping-sign:tasks=1,samplesPerTask=5"]\nmethods: [mine]',
    "mine.ts": optimizer("mine"),
  });
  const { stderr } = await perennial(folder, "run suite.yaml --plugin mine.ts --jobs 1 --backend wasm");
  const next = await perennial(folder, stderr.match(/Next: perennial (.*)/)[1]);
  expect(next).toMatchObject({ code: 0, stdout: expect.stringContaining("mine") });
});

test("runs are shown and deleted by the start of their id, and by filter only with --yes", async () => {
  const { folder, store, runs } = folderWithRuns();
  const prefix = runs[0].id.slice(0, 6);
  expect((await perennial(folder, `runs show ${prefix}`)).stdout).toMatch(/online-accuracy +50.00%/);
  const unconfirmed = await perennial(folder, "runs delete --method er");
  expect(unconfirmed).toMatchObject({ code: 2, stdout: expect.stringContaining(runs[1].id) });
  await perennial(folder, `runs delete ${prefix}`);
  await perennial(folder, "runs delete --method gem --yes");
  expect(store.summaries().map(({ id }) => id)).toEqual([runs[1].id]);
});
