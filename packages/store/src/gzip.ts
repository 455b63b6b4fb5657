// A text file may be compressed. Its first bytes tell a reader so, and its name tells a writer.
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { errorCode, StoreError } from "./errors.ts";

export const isGzip = (bytes: Buffer): boolean => bytes.toString("hex", 0, 3) === "1f8b08";

export function unpack(path: string, bytes: Buffer, megabytes: number): Buffer {
  try {
    return gunzipSync(bytes, { maxOutputLength: megabytes * 1e6 });
  } catch (cause) {
    throw new StoreError(
      errorCode(cause) === "ERR_BUFFER_TOO_LARGE"
        ? `${path} unpacks to more than the limit of ${megabytes} MB. Split it.`
        : `${path} is a gzip file that is damaged or cut short. Copy or write it again.`,
      { cause },
    );
  }
}

/** Deflate gains at most 1,032 times, so this much of a file is safe to unpack. */
const SAFE_BYTES = 65_536;

/** Up to `length` bytes of what the start of a gzip file holds, and none if that is damaged. */
export function unpackStart(bytes: Buffer, length: number): Buffer {
  try {
    return gunzipSync(bytes.subarray(0, SAFE_BYTES), { finishFlush: constants.Z_SYNC_FLUSH }).subarray(0, length);
  } catch {
    return Buffer.alloc(0);
  }
}

export function packedFor(path: string, chunks: Iterable<string | Uint8Array>): Iterable<string | Uint8Array> {
  if (!/\.gz$/i.test(path)) return chunks;
  return [gzipSync(Buffer.concat(Array.from(chunks, (chunk) => Buffer.from(chunk))), { level: 9 })];
}
