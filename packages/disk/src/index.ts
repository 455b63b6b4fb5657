import fs from "node:fs";

const IN_USE = ["EPERM", "EACCES", "EBUSY"];
/** In milliseconds: about five seconds in all. */
const WAITS = [5, 10, 25, 50, 100, 250, 500, 1000, 1000, 1000, 1000];

/** Blocks the thread, for code that cannot await. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Windows refuses a rename while a reader, an indexer or a virus scanner has either file open, so it is tried again. */
export function renamePatiently(from: string, to: string): void {
  for (const wait of process.platform === "win32" ? WAITS : []) {
    try {
      fs.renameSync(from, to);
      return;
    } catch (error) {
      if (!IN_USE.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
      pause(wait);
    }
  }
  fs.renameSync(from, to);
}
