// The store beside another SQLite, and where it cannot be written.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { openStore } from "@perennial/store";
import { expect, inject, onTestFinished, test } from "vitest";
import { folderWith } from "../support/folder.ts";

const OLD_STORE = readFileSync(join(import.meta.dirname, "..", "fixtures", "v1", "store.db"));
const storePath = () => join(folderWith({ "store.db": OLD_STORE }), "store.db");

test("the sqlite3 command cannot write while the store does, and can once it has closed", () => {
  const path = storePath();
  const write = () => spawnSync("sqlite3", [path, "DELETE FROM claims"], { encoding: "utf8" });
  const store = openStore(path);
  expect(store.transaction(write).stderr).toContain("database is locked");
  store.record(store.summaries()[0].id);
  expect(write().status).toBe(0);
  store.close();
  expect(write().status).toBe(0);
});

test("the store waits for the sqlite3 command's transaction", async () => {
  const path = storePath();
  const store = openStore(path);
  const [{ id }] = store.summaries();
  const steps = ["BEGIN IMMEDIATE", "DELETE FROM runs", ".shell echo held; sleep 1", "COMMIT"];
  const other = spawn("sqlite3", ["-cmd", ".timeout 60000", path, ...steps]);
  await once(other.stdout, "data");
  expect(store.delete([id])).toBe(0);
  expect(store.summaries()).toEqual([]);
  store.close();
});

test("an old store that cannot be written is read whole, and left as it is", () => {
  const path = storePath();
  const folder = join(path, "..");
  // Root writes anywhere, unless it gives up that right.
  const unprivileged = process.getuid?.() === 0 ? ["setpriv", "--bounding-set=-dac_override"] : [];
  function perennial(words, db) {
    const [command, ...args] = [...unprivileged, process.execPath, inject("cli"), ...words.split(" "), "--db", db];
    return spawnSync(command, args, { cwd: out, encoding: "utf8" });
  }
  const out = folderWith({ "twin.db": OLD_STORE });
  chmodSync(path, 0o444);
  chmodSync(folder, 0o555);
  onTestFinished(() => chmodSync(folder, 0o755));

  expect(perennial("export --out locked.jsonl", path)).toMatchObject({ status: 0 });
  expect(perennial("export --out twin.jsonl", "twin.db")).toMatchObject({ status: 0 });
  expect(readFileSync(join(out, "locked.jsonl"), "utf8")).toBe(readFileSync(join(out, "twin.jsonl"), "utf8"));
  expect(perennial("import twin.jsonl", path)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("read-only"),
  });
  expect(readFileSync(path).equals(OLD_STORE)).toBe(true);
});
