// Life under `ulimit -v`, which counts the addresses that a process reserves, used or not. This file must stay light.
import { readFileSync } from "node:fs";

/** Without it V8 reserves 10 GB around every WebAssembly memory, in place of checking bounds. */
const CHECK_BOUNDS = "--disable-wasm-trap-handler";

/** What a process takes before its first thread, with room for data sets. */
const PROCESS_BYTES = 1.5e9;
/** The least in which a thread is worth starting: half for its code and heap, and half for the engine. */
const THREAD_BYTES = 0.6e9;

function readLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** In bytes, for each process. */
export const ADDRESS_LIMIT = readLimit();
const limited = ADDRESS_LIMIT < Infinity;

/** How to start a process of Node that fits the limit. */
export const FRUGAL_PROCESS = {
  execArgv: limited && process.allowedNodeEnvironmentFlags.has(CHECK_BOUNDS) ? [CHECK_BOUNDS] : [],
  // glibc would reserve 64 MB for each thread.
  env: limited ? { MALLOC_ARENA_MAX: "2" } : {},
};

/** V8 would reserve 512 MB for each thread's compiled code. */
export const FRUGAL_THREAD = limited ? { resourceLimits: { codeRangeSizeMb: 64 } } : {};

/** Whether runs need another process than this one, since the flag counts only at a process's start. */
export const NEEDS_FRUGAL_PROCESS = FRUGAL_PROCESS.execArgv.some((flag) => !process.execArgv.includes(flag));

export const MOST_THREADS = Math.max(1, Math.floor((ADDRESS_LIMIT - PROCESS_BYTES) / THREAD_BYTES));

/** The bytes that the engine may reserve in each of so many threads. */
export const engineShare = (threads: number): number =>
  Math.max(ADDRESS_LIMIT - PROCESS_BYTES, THREAD_BYTES / 4) / threads / 2;

export const ADDRESS_LIMIT_NAME = `the limit of ${Number((ADDRESS_LIMIT / 1e9).toPrecision(3))} GB on address space (ulimit -v)`;

/** Adds the limit, if there is one, to a message about memory. The engine's own 2 GiB hold under any limit. */
export const withAddressLimit = (message: string): string =>
  limited && !message.includes("2 GiB")
    ? `${message.replace(/\.?$/, ".")} Raise ${ADDRESS_LIMIT_NAME}, or lower --jobs, since runs share it.`
    : message;

/** Below this, V8 ends the process as it starts a thread. */
export const ADDRESS_OBSTACLE =
  ADDRESS_LIMIT < PROCESS_BYTES ? `No run fits in ${ADDRESS_LIMIT_NAME}. Raise it to 4 GB or more.` : undefined;
