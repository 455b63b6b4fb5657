import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { renamePatiently } from "@perennial/disk";
import { errorCode, StoreError } from "./errors.ts";

export const MAX_TEXT_MEGABYTES = 400;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "a part of its path is a file, not a folder. Check the path",
  EEXIST: "a part of its path is a file, not a folder. Check the path",
  ENOSPC: "the disk is full. Free some space",
  EDQUOT: "your disk quota is used up. Free some space",
  EACCES: "permission is denied. Change its permissions or name another file",
  EPERM: "permission is denied. Change its permissions or name another file",
  EROFS: "the disk is read-only. Name another file",
};

function explained<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const reason = REASONS[errorCode(error)] ?? (error instanceof Error && "syscall" in error && error.message);
    throw reason ? new StoreError(`Cannot ${verb} ${path}: ${reason}.`, { cause: error }) : error;
  }
}

export type TextFile = { readonly text: string; readonly encoding: "utf-8" | "utf-16le" | "utf-16be" };

/** Reads UTF-8, or UTF-16 with its byte-order mark, which is kept as the first character. */
export function readText(path: string): TextFile {
  const bytes = explained("read", path, () => {
    if (statSync(path).size <= MAX_TEXT_MEGABYTES * 1e6) return readFileSync(path);
    throw new StoreError(`${path} is larger than the limit of ${MAX_TEXT_MEGABYTES} MB. Split it.`);
  });
  if (bytes.toString("latin1", 0, 16) === "SQLite format 3\0") {
    throw new StoreError(`${path} is a database, not a text file. "perennial export" makes a bundle from a store.`);
  }
  const mark = bytes.toString("hex", 0, 2);
  const encoding = mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
  try {
    return { text: new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes), encoding };
  } catch {
    throw new StoreError(`${path} is not text in UTF-8 or UTF-16. Check the name, or save it as UTF-8.`);
  }
}

/** Whether writing to `path` would replace something. */
export function holdsData(path: string): boolean {
  return existsSync(path) && statSync(path).isFile() && statSync(path).size > 0;
}

/** Whether `path` is an SQLite file, and so a store rather than a bundle. */
export function isDatabase(path: string): boolean {
  if (!holdsData(path)) return false;
  const start = Buffer.alloc(16);
  const file = explained("read", path, () => openSync(path, "r"));
  readSync(file, start);
  closeSync(file);
  return start.toString("latin1") === "SQLite format 3\0";
}

/** Writes a whole file or leaves the old one, making its folder if need be. */
export function writeWhole(path: string, chunks: Iterable<string | Uint8Array>): void {
  explained("write", path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device, such as /dev/stdout, must be written to and not replaced.
    if (old && !old.isFile()) return writeChunks(path, chunks);
    const target = old ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    mkdirSync(dirname(target), { recursive: true });
    try {
      writeChunks(draft, chunks, { mode: old?.mode, flush: true });
      renamePatiently(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

function writeChunks(
  path: string,
  chunks: Iterable<string | Uint8Array>,
  { mode, flush }: { mode?: number; flush?: boolean } = {},
): void {
  const file = openSync(path, "w", mode);
  try {
    for (const chunk of chunks) writeFileSync(file, chunk);
    if (flush) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
