// The one way in which commands write files for users.
import { accessSync, constants, copyFileSync, existsSync, linkSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { renamePatiently } from "@perennial/disk";
import { type Held, lostWith } from "./bundle/loss.ts";
import { isBundle } from "./bundle/read.ts";
import { errorCode, StoreError } from "./errors.ts";
import {
  type Chunks,
  explained,
  holdsData,
  isDatabase,
  MAX_TEXT_MEGABYTES,
  readStart,
  realPath,
  writeChunks,
} from "./files.ts";
import { withDraft } from "./lock.ts";

/** A kind of file, and how Perennial's earlier output of it is known. A file need not be valid text. */
export interface OutputKind {
  /** As in "a LaTeX table that Perennial wrote". */
  readonly name: string;
  /** `start` is the first 64 kB, and `whole()` all of it. Both come without a byte-order mark, and with \n line ends. */
  isOurs(start: string, whole: () => string): boolean;
}

export interface OutputOptions {
  /** Replace a file of another kind too. */
  readonly force?: boolean;
  /** The files that the command reads or keeps its store in, whether or not they exist yet. */
  readonly inputs?: readonly string[];
  /** Runs that are safe without the old file, should that be a bundle. */
  readonly held?: Held;
  readonly onNotice?: (message: string) => void;
}

const STORE_COMPANION = /-(wal|shm|journal)$/;

/** Refuses now what `writeOutput` would refuse after the work. It changes nothing. */
export function checkOutput(path: string, kind: OutputKind, { force, inputs = [] }: OutputOptions = {}): void {
  if (path === "") throw new StoreError("The name of the file to write is empty. Name a file.");
  explained("write", path, () => {
    if (isStream(path)) return;
    if (/[/\\]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
      throw new StoreError(`Cannot write ${path}: it is a folder. Name a file.`);
    }
    const target = realPath(path);
    const owner = target.replace(STORE_COMPANION, "");
    if (isDatabase(target) || isDatabase(owner)) {
      throw new StoreError(`${path} is a database, or part of one, which is never replaced. Name another file.`);
    }
    if (inputs.some((input) => isSameFile(input, target) || isSameFile(input, owner))) {
      throw new StoreError(`${path} is an input of this command, which is never replaced. Name another file.`);
    }
    if (!force && holdsData(target) && !isOutput(target, kind)) {
      throw new StoreError(
        `${path} exists and is not ${kind.name}, so it was left untouched. Name another file, or add --force to replace it.`,
      );
    }
    let folder = dirname(target);
    while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
    accessSync(folder, constants.W_OK);
  });
}

/** Whether `path` holds Perennial's output of that kind. */
export function isOutput(path: string, kind: OutputKind): boolean {
  if (!holdsData(path)) return false;
  const text = (bytes: number): string => readStart(path, bytes).replaceAll("\r\n", "\n");
  const { size } = statSync(path);
  return kind.isOurs(text(65_536), () => (size > MAX_TEXT_MEGABYTES * 1e6 ? "" : text(size)));
}

/** Writes a whole file or leaves the old one. No other command writes it while `content` runs, so that may read it. */
export function writeOutput(path: string, kind: OutputKind, content: () => Chunks, options: OutputOptions = {}): void {
  checkOutput(path, kind, options);
  explained("write", path, () => {
    if (isStream(path)) return writeChunks(path, content());
    const target = realPath(path);
    withDraft(target, (draft) => {
      checkOutput(path, kind, options);
      const old = statSync(target, { throwIfNoEntry: false });
      writeChunks(draft, content(), { flags: "r+", mode: old?.mode, flush: true });
      const lost = isBundle(target) ? lostWith(target, options.held) : undefined;
      const copy = lost && keepCopy(target);
      try {
        renamePatiently(draft, target);
      } catch (error) {
        if (copy) rmSync(copy);
        throw error;
      }
      if (copy) options.onNotice?.(`${path} held ${lost}, so the old file is kept as ${copy}`);
    });
  });
}

/** A pipe or a device, such as /dev/stdout, must be written to and not replaced. */
function isStream(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map((path) => statSync(path, { bigint: true, throwIfNoEntry: false }));
  // Some file systems number no files.
  return first?.ino && second?.ino ? first.ino === second.ino && first.dev === second.dev : realPath(a) === realPath(b);
}

/** Under an ending by which no folder's bundles are found. */
function keepCopy(path: string): string {
  for (let number = 1; ; number++) {
    const copy = `${path}.kept-${number}`;
    try {
      linkSync(path, copy);
    } catch (error) {
      if (errorCode(error) === "EEXIST" || existsSync(copy)) continue;
      // Not every file system has hard links.
      copyFileSync(path, copy, constants.COPYFILE_EXCL);
    }
    return copy;
  }
}
