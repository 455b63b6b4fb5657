// Commands take turns at a file through the folder FILE.lock, since making a folder is atomic on a network file system
// too. The holder's draft lies in it, so one who is wrongly taken for dead loses the draft and cannot publish it.
// Lock libraries show life by a timer, which does not fire during a synchronous write.
import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { pause } from "@perennial/disk";
import { errorCode, StoreError } from "./errors.ts";
import { shortHash } from "./identity.ts";

/** A draft that has not grown for so long, by our own clock, was left by a process on another machine. */
const ABANDONED_MILLISECONDS = 30_000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MOST_TURNS = 3;

/** Runs `action` with an empty draft, alone among those who write `target`. It runs again if it lost its turn. */
export function withDraft<Result>(target: string, action: (draft: string) => Result): Result {
  const folder = `${target}.lock`;
  mkdirSync(dirname(target), { recursive: true });
  for (let turn = 1; ; turn++) {
    const draft = join(folder, `${process.pid}-${shortHash(hostname())}-${randomUUID()}.draft`);
    const sightings = new Map<string, number>();
    while (!take(folder, draft)) {
      clearAbandoned(folder, sightings);
      pause(5 + Math.random() * 20);
    }
    try {
      return action(draft);
    } catch (error) {
      if (errorCode(error) !== "ENOENT" || existsSync(draft) || turn === MOST_TURNS) throw error;
    } finally {
      release(folder, draft);
    }
  }
}

function take(folder: string, draft: string): boolean {
  if (draftsIn(folder).length > 0) return false;
  holdSignals();
  try {
    mkdirSync(folder);
  } catch (error) {
    if (errorCode(error) !== "EEXIST") throw error;
    // An empty one may be removed at any time, since its maker checks that it is alone.
    if (removeEmpty(folder) || !existsSync(folder)) return false;
  }
  try {
    writeFileSync(draft, "", { flag: "wx" });
    if (draftsIn(folder).length === 1) return true;
  } catch (error) {
    if (errorCode(error) !== "ENOENT") {
      removeEmpty(folder);
      throw error;
    }
  }
  release(folder, draft);
  return false;
}

function release(folder: string, draft: string): void {
  rmSync(draft, { force: true });
  removeEmpty(folder);
}

function removeEmpty(folder: string): boolean {
  try {
    rmdirSync(folder);
    return true;
  } catch {
    return false;
  }
}

function draftsIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => /^\d+-\w+-[\w-]{36}\.draft$/.test(name));
  } catch (error) {
    if (errorCode(error) === "ENOENT") return [];
    if (errorCode(error) !== "ENOTDIR") throw error;
    throw new StoreError(`${folder} is in the way of a lock of that name. Move it, or name another file.`);
  }
}

function clearAbandoned(folder: string, sightings: Map<string, number>): void {
  for (const name of draftsIn(folder)) {
    const [pid, host] = name.split("-");
    const state = `${name} ${statSync(join(folder, name), { throwIfNoEntry: false })?.size}`;
    const since = sightings.get(state) ?? performance.now();
    sightings.set(state, since);
    const isDead = host === shortHash(hostname()) && !isRunning(Number(pid));
    if (isDead || performance.now() - since > ABANDONED_MILLISECONDS) release(folder, join(folder, name));
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** With a listener, a signal waits for the event loop, by which time the write is over. It then takes its course. */
function holdSignals(): void {
  if (process.listeners(SIGNALS[0]).includes(passOn)) return;
  for (const name of SIGNALS) process.on(name, passOn);
  // Signals are heard between two turns of the loop.
  setImmediate(() => setImmediate(stopHolding));
}

function stopHolding(): void {
  for (const name of SIGNALS) process.off(name, passOn);
}

function passOn(signal: NodeJS.Signals): void {
  stopHolding();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}
