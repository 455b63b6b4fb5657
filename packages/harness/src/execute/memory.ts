import { totalmem } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { groupMemory } from "./cgroups.ts";

const WATCH_MILLISECONDS = 50;
const MOST_SETTLING_MILLISECONDS = 2000;

/** A little below what the machine, the container or the job has, so that a run ends before the system kills the command. */
export const defaultMemoryLimit = (): number =>
  0.85 * Math.min(totalmem(), process.constrainedMemory() || Infinity, groupMemory());

export const gigabytes = (bytes: number): string => `${Number((bytes / 1e9).toPrecision(3))} GB`;

/** Calls `exceeded` while the process holds more than `limit` bytes. Returns what ends the watch. */
export function watchMemory(limit: number, exceeded: () => void): () => void {
  const timer = setInterval(() => process.memoryUsage.rss() > limit && exceeded(), WATCH_MILLISECONDS).unref();
  return () => clearInterval(timer);
}

/** A thread that was ended takes a moment to give its memory back. */
export async function memoryFreed(limit: number): Promise<void> {
  for (let waited = 0; waited < MOST_SETTLING_MILLISECONDS; waited += WATCH_MILLISECONDS) {
    await sleep(WATCH_MILLISECONDS);
    if (process.memoryUsage.rss() < limit) return;
  }
}
