import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { describe, expect, inject, onTestFinished, test } from "vitest";
import { digests, perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { HELD, optimizer, TINY } from "../support/plugins.ts";

const under = (gigabytes, args) => [
  "-c",
  `ulimit -v ${gigabytes * 2 ** 20}; exec "$@"`,
  "-",
  process.execPath,
  ...args,
];
const node = (cwd, gigabytes, ...args) => spawnSync("bash", under(gigabytes, args), { cwd, encoding: "utf8" });
const limited = (cwd, gigabytes, args) => node(cwd, gigabytes, inject("cli"), ...args.split(" "));

describe.runIf(process.platform === "linux")("under ulimit -v", () => {
  test.each([
    [8, "sgd", "native", 2],
    [4, "sgd", "wasm", 16],
    [4, "mine", "native", 2],
  ])("of %i GiB, %s gives the same bits on %s with %i jobs", async (gigabytes, method, backend, jobs) => {
    const folder = folderWith(method === "mine" ? { "plugins/mine.ts": optimizer("mine") } : {});
    const run = `run ${TINY} --method ${method} --seeds 4 --json`;
    const ended = limited(folder, gigabytes, `${run} --backend ${backend} --jobs ${jobs} --out limited.jsonl`);
    expect(ended.status, ended.stderr).toBe(0);
    expect(digests(ended)).toEqual(digests(await perennial(folder, `${run} --jobs 1`)));
  });

  test("the library gives the same bits", () => {
    const script = `import { runSuite } from "${new URL("index.js", pathToFileURL(inject("cli")))}";
      const suite = { streams: ["flipping-sign:tasks=2,samplesPerTask=20"], model: "mlp:hidden=[4]" };
      const runs = await runSuite(suite, { methods: ["sgd"], seeds: [0, 1], backend: "native", jobs: 2 });
      console.log(runs.map(({ outcome }) => outcome.digest).join());`;
    const [small, large] = [4, 1024].map((size) => node(folderWith({ "a.mjs": script }), size, "a.mjs").stdout);
    expect(small).toMatch(/^\w{8,},\w{8,}\n$/);
    expect(small).toBe(large);
  });

  test("what cannot fit blames the limit", () => {
    const wide = limited(
      folderWith(),
      4,
      `run ${TINY} --model mlp:hidden=[16000,16000] --method sgd --seeds 1 --jobs 4`,
    );
    expect(wide.stderr).toContain("Raise the limit of 4.29 GB on address space (ulimit -v), or lower --jobs");
    expect(wide.stderr).not.toContain("smaller");
    const none = limited(folderWith(), 1.25, `run ${TINY} --method sgd`);
    expect([none.status, none.stderr]).toEqual([2, expect.stringContaining("No run fits in the limit of 1.34 GB")]);
  });

  test.each([
    ["SIGTERM", [143, null]],
    ["SIGKILL", [null, "SIGKILL"]],
  ])("%s reaches the runs", async (signal, ending) => {
    const cwd = folderWith({ "plugins/held.ts": HELD, hold: "" });
    const run = `run ${TINY} --stream flipping-sign --method held --seeds 1 --jobs 1`;
    const child = spawn("bash", under(8, [inject("cli"), ...run.split(" ")]), { cwd });
    onTestFinished(() => void child.kill("SIGKILL"));
    await new Promise((resolve) => child.stderr.on("data", (text) => /^held$/m.test(text) && resolve()));
    child.kill(signal);
    // The pipes close only when every process that holds them has ended.
    expect(await once(child, "close")).toEqual(ending);
  });
});
