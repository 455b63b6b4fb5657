import { randomUUID } from "node:crypto";
import {
  closeSync,
  existsSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { renamePatiently } from "@perennial/disk";
import { errorCode, StoreError } from "./errors.ts";
import { isGzip, unpack, unpackStart } from "./gzip.ts";

export const MAX_TEXT_MEGABYTES = 400;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  ENOTDIR: "a part of its path is a file, not a folder. Check the path",
  EEXIST: "a part of its path is a file, not a folder. Check the path",
  ENOSPC: "the disk is full. Free some space",
  EFBIG: "it would be larger than this system allows a file to be. Raise the limit (ulimit -f) or write less",
  EDQUOT: "your disk quota is used up. Free some space",
  EACCES: "permission is denied. Change its permissions or name another file",
  EPERM: "permission is denied. Change its permissions or name another file",
  EROFS: "the disk is read-only. Name another file",
};

export function explained<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const reason = REASONS[errorCode(error)] ?? (error instanceof Error && "syscall" in error && error.message);
    throw reason ? new StoreError(`Cannot ${verb} ${path}: ${reason}.`, { cause: error }) : error;
  }
}

export type TextFile = { readonly text: string; readonly encoding: "utf-8" | "utf-16le" | "utf-16be" };

/** Reads UTF-8, or UTF-16 with its byte-order mark, which is kept as the first character. It may be gzipped. */
export function readText(path: string): TextFile {
  const stored = explained("read", path, () => {
    if (statSync(path).size <= MAX_TEXT_MEGABYTES * 1e6) return readFileSync(path);
    throw new StoreError(`${path} is larger than the limit of ${MAX_TEXT_MEGABYTES} MB. Split it.`);
  });
  const bytes = isGzip(stored) ? unpack(path, stored, MAX_TEXT_MEGABYTES) : stored;
  if (startsDatabase(bytes)) {
    throw new StoreError(`${path} is a database, not a text file. "perennial export" makes a bundle from a store.`);
  }
  const encoding = encodingOf(bytes);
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

/** Up to so many bytes of a file as text, without a byte-order mark. What is not text becomes U+FFFD. */
export function readStart(path: string, length: number): string {
  const stored = firstBytes(path, length);
  const bytes = isGzip(stored) ? unpackStart(stored, length) : stored;
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

function firstBytes(path: string, length: number): Buffer {
  const buffer = Buffer.alloc(length);
  const file = explained("read", path, () => openSync(path, "r"));
  try {
    return buffer.subarray(0, readSync(file, buffer));
  } finally {
    closeSync(file);
  }
}

function encodingOf(bytes: Buffer): TextFile["encoding"] {
  const mark = bytes.toString("hex", 0, 2);
  return mark === "fffe" ? "utf-16le" : mark === "feff" ? "utf-16be" : "utf-8";
}

/** Whether `path` is an SQLite file, and so a store rather than a bundle. */
export function isDatabase(path: string): boolean {
  return holdsData(path) && startsDatabase(firstBytes(path, 16));
}

const startsDatabase = (bytes: Buffer): boolean => bytes.toString("latin1", 0, 16) === "SQLite format 3\0";

/** Where a file is, or would be made, once all links are followed. */
export function realPath(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  if (dirname(path) === path) return resolve(path);
  const folder = realPath(dirname(path));
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? realPath(resolve(folder, readlinkSync(path))) : join(folder, basename(path));
}

export type Chunks = Iterable<string | Uint8Array>;

/** Writes a whole file or leaves the old one, and asks nothing. For files that are ours alone: see `writeOutput`. */
export function writeWhole(path: string, chunks: Chunks): void {
  explained("write", path, () => {
    const draft = `${path}.${randomUUID()}.tmp`;
    mkdirSync(dirname(path), { recursive: true });
    try {
      writeChunks(draft, chunks, { flush: true });
      renamePatiently(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

export function writeChunks(
  path: string,
  chunks: Chunks,
  { flags = "w", mode, flush }: { flags?: string; mode?: number; flush?: boolean } = {},
): void {
  const file = openSync(path, flags);
  try {
    if (mode !== undefined && mode !== fstatSync(file).mode) fchmodSync(file, mode);
    for (const chunk of chunks) writeFileSync(file, chunk);
    if (flush) fsyncSync(file);
  } finally {
    closeSync(file);
  }
}
