import { z } from "zod";

/** A column of numbers in whichever exact form is shortest. A gap is NaN in memory and null in a list. */
export type Column = z.infer<typeof columnSchema>;

/** Of a column that is given by its count, so that a short line cannot ask for all memory. */
const MAX_COLUMN_LENGTH = 1_000_000;

/** Below this many characters a column stays a list that a reviewer can read, even where packing would be shorter. */
const READABLE_LENGTH = 1000;

export const columnSchema = z.union([
  z.array(z.number().nullable()),
  z.strictObject({ from: z.int(), by: z.int(), count: z.int().min(0).max(MAX_COLUMN_LENGTH) }),
  z.strictObject({ float32: z.base64().refine((text) => Buffer.byteLength(text, "base64") % 4 === 0) }),
  z.strictObject({ float64: z.base64().refine((text) => Buffer.byteLength(text, "base64") % 8 === 0) }),
]);

export function encodeValues(values: readonly number[]): Column {
  const list = values.map((value) => (Number.isNaN(value) ? null : value));
  const listLength = JSON.stringify(list).length;
  if (listLength <= READABLE_LENGTH) return list;
  const single = values.every((value) => Object.is(Math.fround(value), value));
  const bytes = Buffer.alloc(values.length * (single ? 4 : 8));
  values.forEach((value, i) => {
    if (single) bytes.writeFloatLE(value, 4 * i);
    else bytes.writeDoubleLE(value, 8 * i);
  });
  const packed = bytes.toString("base64");
  if (packed.length >= listLength) return list;
  return single ? { float32: packed } : { float64: packed };
}

/** Windows, tasks and steps nearly always advance by a fixed amount. */
export function encodeCounts(counts: readonly number[]): Column {
  const [from, by] = [counts[0], counts[1] - counts[0]];
  const regular = counts.length > 2 && counts.every((count, i) => count === from + i * by);
  return regular && counts.length <= MAX_COLUMN_LENGTH ? { from, by, count: counts.length } : [...counts];
}

/** Known without decoding it. */
export function lengthOf(column: Column): number {
  if (Array.isArray(column)) return column.length;
  if ("from" in column) return column.count;
  const single = "float32" in column;
  return Buffer.byteLength(single ? column.float32 : column.float64, "base64") / (single ? 4 : 8);
}

/** Enough of a column to see whether it is whole, finite and rising: of an even one, the first two and the last. */
export function tellingValues(column: Column): number[] {
  if (!("from" in column) || column.count < 3) return decodeColumn(column);
  return [0, 1, column.count - 1].map((i) => column.from + i * column.by);
}

export function decodeColumn(column: Column): number[] {
  if (Array.isArray(column)) return column.map((value) => value ?? Number.NaN);
  if ("from" in column) return Array.from({ length: column.count }, (_, i) => column.from + i * column.by);
  const single = "float32" in column;
  const bytes = Buffer.from(single ? column.float32 : column.float64, "base64");
  return Array.from({ length: bytes.length / (single ? 4 : 8) }, (_, i) =>
    single ? bytes.readFloatLE(4 * i) : bytes.readDoubleLE(8 * i),
  );
}
