// Commands in a folder whose plugin has the id of a built-in.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSuite, suitePath } from "../../packages/harness/src/suite/find.ts";
import { digests, perennial } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { optimizer, TINY } from "../support/plugins.ts";

const folderWithSgd = () => folderWith({ "plugins/own.ts": optimizer("sgd") });
const notices = ({ stderr }) => stderr.match(/"sgd" is the one in .*own\.ts/g)?.length ?? 0;

test("both run, are told apart, and verify, also if stored before the built-in came", async () => {
  const folder = folderWithSgd();
  const both = await perennial(folder, `run ${TINY} --method sgd --method sgd@builtin --seeds 2 --jobs 1 --json`);
  expect([both.code, notices(both), new Set(Object.values(digests(both))).size]).toEqual([0, 1, 4]);
  const plain = await perennial(folderWith({}), `run ${TINY} --method sgd --seeds 2 --jobs 1 --json`);
  expect(digests(both)).toMatchObject(digests(plain));

  await perennial(folder, "export --out new.jsonl");
  const bundle = readFileSync(join(folder, "new.jsonl"), "utf8");
  expect(bundle).toContain("sgd@user");
  writeFileSync(join(folder, "old.jsonl"), bundle.replaceAll("sgd@user", "sgd"));
  for (const file of ["new.jsonl", "old.jsonl"]) {
    const verified = await perennial(folder, `verify ${file} --plugin plugins/own.ts --jobs 1 --backend wasm`);
    expect([verified.code, verified.stdout]).toEqual([0, expect.stringContaining("4 verified")]);
    const alone = await perennial(folder, `leaderboard --from ${file} --method sgd@user --format json`);
    expect(alone.stdout.match(/"label": ?"sgd[^"]*"/g)).toEqual([expect.stringContaining("sgd@user")]);
  }
});

test("a shipped suite means the built-in, by name or path, and so does the suite that tune makes of it", async () => {
  expect((await loadSuite(suitePath("streaming"))).streams[0].shipped).toBe(true);
  const folder = folderWithSgd();
  const tuning = "--budget 2 --rounds 1 --tuning-seeds 1 --seeds 1 --jobs 1";
  // Some of its methods need classes.
  const small = "--stream label-permuted-mnist:tasks=2,samplesPerTask=20 --model mlp:hidden=[4] --backend wasm";
  const tuned = await perennial(folder, `tune quick ${small} ${tuning}`);
  expect([tuned.code, notices(tuned)]).toEqual([0, 0]);
  expect(readFileSync(join(folder, "tuned.yaml"), "utf8")).toContain("sgd@builtin:stepSize=");
  expect((await loadSuite(join(folder, "tuned.yaml"))).streams[0].shipped).toBeUndefined();
  const typed = await perennial(folder, `run quick ${small} --method sgd --seeds 1 --jobs 1 --dry-run`);
  expect([typed.code, notices(typed), typed.stdout]).toEqual([0, 1, expect.stringContaining("sgd@user")]);
});

test("new, list, describe and check know both", async () => {
  const folder = folderWith({});
  const made = await perennial(folder, "new method sgd");
  expect([made.code, made.stderr]).toEqual([0, expect.stringContaining("sgd@builtin")]);
  expect((await perennial(folder, "list methods")).stdout).toMatch(/sgd@builtin .*\n *sgd@user .*sgd\.ts/);
  expect((await perennial(folder, "describe sgd")).stdout).toMatch(/File .*sgd\.ts/);
  expect((await perennial(folder, "describe sgd@builtin")).stdout).toContain("sgd: SGD");
  const checked = await perennial(folder, "check sgd");
  // The built-in is a baseline, and would skip this.
  expect([checked.code, checked.stdout]).toEqual([0, expect.stringMatching(/ok +it is not silently/)]);
});
