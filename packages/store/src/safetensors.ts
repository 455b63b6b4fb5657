// The safetensors format: the length of a JSON header in 8 bytes, that header, and the tensors with no gap between them.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { type Chunks, explained } from "./files.ts";
import { isOutput, type OutputKind } from "./output.ts";

type Tensors = Readonly<
  Record<string, { readonly shape: readonly number[]; readonly values: Float32Array | BigInt64Array }>
>;
type Metadata = Readonly<Record<string, string>>;

/** Our metadata opens with these. Hugging Face's loaders ask for the first, and the second is the version of ours. */
const MARK = { format: "pt", perennial_weights: "1" };
const OPENING = `\0\0\0\0${JSON.stringify({ __metadata__: MARK }).slice(0, -2)}`;
const LENGTH_BYTES = 8;

export const WEIGHTS: OutputKind = {
  name: "a file of weights that Perennial wrote",
  isOurs: (start) => start.slice(0, OPENING.length + LENGTH_BYTES).includes(OPENING),
};

export function safetensors(tensors: Tensors, metadata: Metadata): Chunks {
  // The widest numbers come first, so that every tensor is aligned for a reader that maps the file.
  const entries = Object.entries(tensors).sort(
    ([, a], [, b]) => b.values.BYTES_PER_ELEMENT - a.values.BYTES_PER_ELEMENT,
  );
  const header: Record<string, object> = { __metadata__: { ...MARK, ...metadata } };
  let end = 0;
  for (const [name, { shape, values }] of entries) {
    const dtype = values instanceof Float32Array ? "F32" : "I64";
    header[name] = { dtype, shape, data_offsets: [end, end + values.byteLength] };
    end += values.byteLength;
  }
  const text = JSON.stringify(header);
  const length = Math.ceil(Buffer.byteLength(text) / LENGTH_BYTES) * LENGTH_BYTES;
  const start = Buffer.alloc(LENGTH_BYTES + length, " ");
  start.writeBigUInt64LE(BigInt(length));
  start.write(text, LENGTH_BYTES);
  return [
    start,
    ...entries.map(([, { values }]) => new Uint8Array(values.buffer, values.byteOffset, values.byteLength)),
  ];
}

/** Undefined unless `path` is a file of ours, and has its whole length. */
export function weightsMetadata(path: string): Metadata | undefined {
  if (!isOutput(path, WEIGHTS)) return undefined;
  return explained("read", path, () => {
    const { size } = statSync(path);
    const start = LENGTH_BYTES + firstBytes(path, LENGTH_BYTES).readUInt32LE();
    if (start > size) return undefined;
    try {
      const { __metadata__: metadata, ...tensors } = JSON.parse(firstBytes(path, start).toString("utf8", LENGTH_BYTES));
      const ends = Object.values<{ data_offsets: number[] }>(tensors).map(({ data_offsets }) => data_offsets[1]);
      return start + Math.max(0, ...ends) === size ? metadata : undefined;
    } catch {
      return undefined;
    }
  });
}

function firstBytes(path: string, length: number): Buffer {
  const bytes = Buffer.alloc(length);
  const file = openSync(path, "r");
  try {
    readSync(file, bytes);
    return bytes;
  } finally {
    closeSync(file);
  }
}
