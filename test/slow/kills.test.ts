import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createRandom } from "@perennial/core";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, test, vi } from "vitest";
import { digests, perennial, start } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { optimizer, pause } from "../support/plugins.ts";

const KILLS = 20;

// The pause makes the suite outlast its kills on any machine.
const FILES = { "plugins/paced.ts": optimizer("paced", pause(2)) };
const COMMAND =
  "run --stream permuted-mnist:tasks=4,samplesPerTask=250 --model mlp:hidden=[8] --test-samples 50 --seeds 4 --json " +
  "--method paced --method upgd --method mer --method gem --method sgp --checkpoint-every 0.01";

function rows(folder: string): unknown[] {
  const db = new DatabaseSync(join(folder, "perennial.sqlite"));
  const queries = ["SELECT id, digest, metrics FROM runs ORDER BY id", "SELECT * FROM windows", "SELECT * FROM matrix"];
  const tables = [...queries, "SELECT * FROM claims", "PRAGMA integrity_check"].map((query) => db.prepare(query).all());
  db.close();
  return tables;
}

test("a suite that is killed twenty times ends with the rows of an undisturbed one", { timeout: 900_000 }, async () => {
  const [calm, troubled] = [folderWith(FILES), folderWith(FILES)];
  const expected = digests(await perennial(calm, `${COMMAND} --jobs 2`));
  const checkpoints = join(troubled, "perennial.sqlite-checkpoints");
  const savedSince = (time) =>
    existsSync(checkpoints) &&
    readdirSync(checkpoints).some(
      (name) => statSync(join(checkpoints, name), { throwIfNoEntry: false })?.mtimeMs > time,
    );
  const random = createRandom(["kills"]);
  let log = "";
  for (let kill = 0; kill < KILLS; kill++) {
    const startedAt = Date.now();
    const { child, ended } = start(troubled, `${COMMAND} --jobs 1`);
    // Counted from when work has begun, so that the kills do not all fall into start-up.
    await vi.waitFor(() => expect(savedSince(startedAt)).toBe(true), { timeout: 60_000, interval: 10 });
    await sleep(random.uniform() * 400);
    child.kill("SIGKILL");
    const { code, stderr } = await ended;
    expect(code).toBeNull();
    log += stderr;
  }
  expect(digests(await perennial(troubled, `${COMMAND} --jobs 1`))).toEqual(expected);
  expect(rows(troubled)).toEqual(rows(calm));
  expect(log.match(/Resuming/g).length).toBeGreaterThan(KILLS / 2);
  expect(log).not.toContain("Starting over");
});
