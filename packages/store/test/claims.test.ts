import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { DatabaseSync } from "@photostructure/sqlite";
import { expect, onTestFinished, test, vi } from "vitest";
import { folderWith } from "../../../test/support/folder.ts";
import { CLAIM_SECONDS, openStore } from "../src/index.ts";
import { fakeRun } from "./runs.ts";

function twoCommands() {
  const path = join(folderWith(), "store.sqlite");
  const stores = [openStore(path), openStore(path)];
  onTestFinished(() => stores.forEach((store) => void store.close()));
  return stores;
}

test("a run is granted to one command until it is released or finished", () => {
  const [first, second] = twoCommands();
  const run = fakeRun();
  expect([first.claims.take(run.id), second.claims.take(run.id)]).toEqual(["granted", "taken"]);
  second.claims.releaseAll();
  expect(second.claims.take(run.id)).toBe("taken");
  first.claims.release(run.id);
  expect(second.claims.take(run.id)).toBe("granted");
  second.save(run);
  expect(first.claims.take(run.id)).toBe("finished");
});

test("a claim expires unless it is renewed", () => {
  const [first, second] = twoCommands();
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const wait = () => vi.setSystemTime(Date.now() + CLAIM_SECONDS * 600);
  first.claims.take("a");
  wait();
  first.claims.renew();
  wait();
  expect(second.claims.take("a")).toBe("taken");
  wait();
  expect(second.claims.take("a")).toBe("granted");
});

test("the claim of a dead process ends at once, but only where its host is this one", () => {
  const [first, second] = twoCommands();
  first.claims.take("here");
  first.claims.take("elsewhere");
  const db = new DatabaseSync(first.path);
  db.prepare("UPDATE claims SET pid = ?").run(spawnSync(process.execPath, ["--version"]).pid);
  db.exec("UPDATE claims SET host = host || '2' WHERE run_id = 'elsewhere'");
  db.close();
  expect([second.claims.take("here"), second.claims.take("elsewhere")]).toEqual(["granted", "taken"]);
});
