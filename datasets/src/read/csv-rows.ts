import { Readable } from "node:stream";
import type { Options } from "csv-parse";
import { DataError, messageOf } from "../dataset.ts";
import { MAX_ROW_BYTES } from "../limits.ts";
import type { ReadContext } from "./reader.ts";

/** A row that is not blank, with its cells trimmed and without the empty ones at its end. */
export interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly delimiter: string;
  /** The first rows. */
  readonly sample: readonly Row[];
  rows(): AsyncIterable<Row>;
}

/** The comma comes late because it may be a decimal mark between other delimiters. */
const DELIMITERS = ["\t", ";", "|", ",", " "];
const SAMPLE_ROWS = 50;
const CHUNK_BYTES = 1 << 16;

export async function openTable(bytes: Buffer, location: string, context: ReadContext): Promise<Table> {
  const encoding = encodingOf(bytes, location);
  const read = (delimiter: string, options: Options, onProgress?: ReadContext["onProgress"]): AsyncIterable<Row> =>
    parseRows(decode(bytes, encoding, location, onProgress), location, { delimiter, ...options });
  for (const delimiter of DELIMITERS) {
    const sample: Row[] = [];
    // A wrong delimiter makes nonsense of quotes, which must not stop the search.
    for await (const row of read(delimiter, { quote: false })) if (sample.push(row) === SAMPLE_ROWS) break;
    if (sample.length === 0) throw new DataError(`${location} is empty.`);
    if (sample.filter(({ cells }) => cells.length > 1).length * 2 <= sample.length) continue;
    sample.length = 0;
    for await (const row of read(delimiter, {})) if (sample.push(row) === SAMPLE_ROWS) break;
    if (sample.every(({ cells }) => cells.length === 1)) continue;
    return { delimiter, sample, rows: () => read(delimiter, {}, context.onProgress) };
  }
  throw new DataError(`${location} has no columns. Separate the label and the features by commas, semicolons or tabs.`);
}

function encodingOf(bytes: Buffer, location: string): string {
  const start = bytes.toString("hex", 0, 4);
  if (start === "504b0304" || start === "d0cf11e0")
    throw new DataError(`${location} is a workbook or an archive. Save it as "CSV UTF-8".`);
  if (/^(0000|....0000)/.test(start)) throw new DataError(`${location} is UTF-32 or not text. Save it as "CSV UTF-8".`);
  // Without a byte-order mark, UTF-16 shows in the zero half of its first character.
  if (/^(fffe|..00)/.test(start)) return "utf-16le";
  return /^(feff|00)/.test(start) ? "utf-16be" : "utf-8";
}

function* decode(
  bytes: Buffer,
  encoding: string,
  location: string,
  onProgress: ReadContext["onProgress"],
): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal: true });
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    const end = Math.min(start + CHUNK_BYTES, bytes.length);
    let text: string;
    try {
      text = decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length });
    } catch {
      throw new DataError(
        `${location} is not valid ${encoding.toUpperCase()}; it may use a legacy code page. Save it as "CSV UTF-8".`,
      );
    }
    onProgress?.({ label: `Reading ${location}`, done: end, total: bytes.length });
    yield text;
  }
}

async function* parseRows(text: Iterable<string>, location: string, options: Options): AsyncGenerator<Row> {
  const { parse } = await import("csv-parse");
  const parser = parse({
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: options.delimiter !== "\t",
    max_record_size: MAX_ROW_BYTES,
    info: true,
    ...options,
  });
  const source = Readable.from(text, { highWaterMark: 1 }).on("error", (error) => parser.destroy(error));
  try {
    for await (const parsed of source.pipe(parser)) {
      const { record, info }: { record: string[]; info: { lines: number } } = parsed;
      const cells = record.map((cell) => cell.trim());
      while (cells.at(-1) === "") cells.pop();
      if (cells.length > 0) yield { line: info.lines, cells };
    }
  } catch (error) {
    throw error instanceof DataError ? error : new DataError(`${location} is not valid CSV. ${messageOf(error)}.`);
  } finally {
    source.destroy();
  }
}
