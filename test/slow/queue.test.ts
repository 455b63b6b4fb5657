import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { digests, perennial, start } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { HELD, optimizer } from "../support/plugins.ts";
import { PASSWORD, SETTING, said, startRedis, startWorker } from "../support/redis.ts";

const LONG = { timeout: 300_000 };

test(
  "with a worker killed in mid-run and the submitter restarted, the digests equal the local ones",
  LONG,
  async () => {
    const url = await startRedis();
    const files = { "plugins/held.ts": HELD };
    const [home, doomedFolder] = [folderWith(files), folderWith({ ...files, hold: "" })];
    const command = `run ${SETTING} --method held --method upgd --method mer --seeds 2 --json`;
    const doomed = startWorker(doomedFolder, url);
    const first = start(home, `${command} --queue ${url}`);
    await said(doomed, "held\n");
    const survivor = startWorker(folderWith(files), url);
    first.child.kill("SIGKILL");
    await said(survivor, "Ended");
    doomed.child.kill("SIGKILL");

    const second = await perennial(home, `${command} --queue ${url}`);
    expect(second.code).toBe(0);
    expect(digests(second)).toEqual(digests(await perennial(home, `${command} --db local.sqlite`)));
    survivor.child.kill("SIGTERM");
    const logs = [(await survivor.ended).stderr, doomed.stderr(), second.stderr, second.stdout].join();
    expect(logs.match(/Ended/g)).toHaveLength(6);
    expect(logs + readFileSync(join(home, "perennial.sqlite"), "latin1")).not.toContain(PASSWORD);
  },
);

test("a worker that is stopped hands its run back, and resumes it when it returns", LONG, async () => {
  const url = await startRedis();
  const folder = folderWith({ "plugins/held.ts": HELD, hold: "" });
  const submitter = start(folder, `run ${SETTING} --method held --queue ${url}`);
  const worker = startWorker(folder, url);
  await said(worker, "held\n");
  worker.child.kill("SIGTERM");
  await worker.ended;
  rmSync(join(folder, "hold"));
  await said(startWorker(folder, url), "Resuming from step");
  expect((await submitter.ended).code).toBe(0);
});

test("a worker refuses a plugin that differs from its own, and another worker takes the run", LONG, async () => {
  const url = await startRedis();
  const home = folderWith({ "plugins/mine.ts": optimizer("mine") });
  const command = `run ${SETTING} --method mine --method sgd --json --queue ${url}`;
  startWorker(folderWith({ "plugins/mine.ts": optimizer("mine", "void 0") }), url);
  expect(JSON.parse((await perennial(home, command)).stdout)).toMatchObject([
    { status: "failed", error: expect.stringContaining('the source of the method "mine" differs') },
    { status: "completed" },
  ]);
  await said(startWorker(home, url), "Waiting for runs");
  expect((await perennial(home, `${command} --seeds 4`)).code).toBe(0);
});

test("a wrong password is bad input, and is not repeated", async () => {
  const url = (await startRedis()).replace(PASSWORD, "wrong-secret");
  for (const command of [`worker --queue ${url}`, `run --queu=${url}`]) {
    const { code, stderr } = await perennial(folderWith(), command);
    expect([code, stderr.includes("wrong-secret")]).toEqual([2, false]);
  }
});

test("a contest entered through a queue has the searches and digests of a local entry", LONG, async () => {
  const url = await startRedis();
  const folder = folderWith({
    "c.yaml": `seeds: 2
rules: { settings: 5, tuningSeeds: 2, plain: sgd, floor: chance }
streams: ["permuted-mnist:tasks=2,samplesPerTask=20"]
methods: [sgd]`,
  });
  const worker = startWorker(folderWith(), url);
  const queued = await perennial(folder, `enter sgd --suite c.yaml --out queued.jsonl --queue ${url}`);
  const local = await perennial(folder, "enter sgd --suite c.yaml --out local.jsonl --db l --jobs 1 --backend wasm");
  expect([queued.code, local.code, queued.stdout]).toEqual([0, 0, local.stdout]);
  const bundle = (name) =>
    readFileSync(join(folder, name), "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line, (key, value) => (["provenance", "seconds"].includes(key) ? undefined : value)));
  expect(bundle("queued.jsonl")).toEqual(bundle("local.jsonl"));
  // Five settings, a second seed for the best two, and the two seeds of the contest.
  expect(worker.stderr().match(/Ended/g)).toHaveLength(9);
});
