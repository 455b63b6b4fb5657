import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Plain, Snapshot } from "@perennial/core";
import { writeWhole } from "@perennial/store";

// A checkpoint is a line of JSON with its format, version, run and checksum; a line of JSON with the state; and the
// little-endian bytes of the state's typed arrays, in order.
const FORMAT = "perennial-checkpoint";
const VERSION = 1;

const ARRAYS = { Float32Array, Float64Array, Int32Array, Uint32Array, Uint8Array, Int8Array, Int16Array, Uint16Array };

/** JSON lacks typed arrays, NaN, the infinities, -0 and undefined, so every object in the state line is a tag. */
type Encoded =
  | null
  | boolean
  | number
  | string
  | Encoded[]
  | { special: string }
  | { array: keyof typeof ARRAYS; bytes: number }
  | { fields: Record<string, Encoded> };

const pathOf = (folder: string, id: string): string => join(folder, `${id}.checkpoint`);

export function writeCheckpoint(folder: string, id: string, snapshot: Snapshot): void {
  const body = bodyOf(snapshot);
  const header = { format: FORMAT, version: VERSION, run: id, sha256: checksum(body) };
  writeWhole(pathOf(folder, id), [`${JSON.stringify(header)}\n`, ...body]);
}

/** Undefined if there is none. Throws if it cannot be used. */
export function readCheckpoint(folder: string, id: string): Snapshot | undefined {
  const path = pathOf(folder, id);
  if (!existsSync(path)) return undefined;
  const bytes = readFileSync(path);
  const bodyStart = bytes.indexOf("\n") + 1;
  const header = parseHeader(bytes.toString("utf8", 0, bodyStart));
  if (header?.format === FORMAT && header.version !== VERSION) {
    throw new Error(`${path} has version ${header.version}, and this release reads version ${VERSION}`);
  }
  if (header?.run !== id || header.sha256 !== checksum([bytes.subarray(bodyStart)]))
    throw new Error(`${path} is damaged`);
  return snapshotIn(bytes.subarray(bodyStart));
}

/** What a checkpoint of `snapshot` would give back. Throws if none could hold it. */
export const throughCheckpoint = (snapshot: Snapshot): Snapshot => snapshotIn(Buffer.concat(bodyOf(snapshot)));

/** Also removes the drafts that a killed process left. */
export function removeCheckpoint(folder: string, id: string): void {
  if (!existsSync(folder)) return;
  for (const name of readdirSync(folder)) {
    if (name.startsWith(`${id}.checkpoint`)) rmSync(join(folder, name), { force: true });
  }
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It was never made, or still holds checkpoints.
  }
}

function bodyOf(snapshot: Snapshot): Uint8Array[] {
  const arrays: Uint8Array[] = [];
  const line = Buffer.from(`${JSON.stringify(encode(snapshot, arrays))}\n`);
  return [line, ...arrays];
}

function snapshotIn(body: Buffer): Snapshot {
  let offset = body.indexOf("\n") + 1;
  return decode(JSON.parse(body.toString("utf8", 0, offset)), (length) => {
    offset += length;
    if (!(length >= 0 && offset <= body.length)) throw new Error("an array in it is cut short");
    return new Uint8Array(body.subarray(offset - length, offset)).buffer;
  }) as Snapshot;
}

function parseHeader(line: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function checksum(chunks: readonly Uint8Array[]): string {
  return chunks.reduce((hash, chunk) => hash.update(chunk), createHash("sha256")).digest("hex");
}

function encode(value: Plain, arrays: Uint8Array[]): Encoded {
  if (Object.is(value, -0)) return { special: "-0" };
  if (value === undefined || (typeof value === "number" && !Number.isFinite(value))) return { special: String(value) };
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return Array.from(value, (item) => encode(item, arrays));
  const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (ArrayBuffer.isView(value) && type in ARRAYS) {
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { array: type as keyof typeof ARRAYS, bytes: value.byteLength };
  }
  if (type !== "Object") throw new TypeError(`a state.record() holds a ${type}; use arrays and plain objects`);
  return { fields: Object.fromEntries(Object.entries(value).map(([key, item]) => [key, encode(item, arrays)])) };
}

function decode(value: Encoded, take: (bytes: number) => ArrayBuffer): unknown {
  if (value === null || typeof value !== "object") return value;
  if (Array.isArray(value)) return value.map((item) => decode(item, take));
  if ("special" in value) return value.special === "undefined" ? undefined : Number(value.special);
  if ("array" in value) return new ARRAYS[value.array](take(value.bytes));
  return Object.fromEntries(Object.entries(value.fields).map(([key, item]) => [key, decode(item, take)]));
}
