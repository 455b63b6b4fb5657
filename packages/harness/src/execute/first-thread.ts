// A thread takes as long to load as the command does, so the two should load side by side. This file must stay light.
import { join } from "node:path";
import { Piscina } from "piscina";
import { BUILD_FOLDER } from "../installation.ts";
import { FRUGAL_THREAD } from "./address-space.ts";
import type { Ending, Task } from "./worker.ts";

let started: Piscina<Task, Ending> | undefined;

/** Starts the first thread of the next pool. */
export function startFirstThread(): Piscina<Task, Ending> {
  started ??= new Piscina({
    filename: join(BUILD_FOLDER, "worker.js"),
    minThreads: 1,
    idleTimeout: 60_000,
    // A thread that blocks while it waits for a task would hold back what its plugins have printed.
    atomics: "disabled",
    ...FRUGAL_THREAD,
  });
  return started;
}

/** For a command whose runs turn out to need a process of their own. */
export function dropFirstThread(): void {
  void started?.destroy();
  started = undefined;
}

export function openPiscina(maxThreads: number): Piscina<Task, Ending> {
  const piscina = startFirstThread();
  started = undefined;
  piscina.options.maxThreads = maxThreads;
  return piscina;
}
