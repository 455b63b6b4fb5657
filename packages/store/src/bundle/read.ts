import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { checkDirections } from "../description.ts";
import { StoreError } from "../errors.ts";
import { holdsData, readStart, readText } from "../files.ts";
import { runId, shortHash } from "../identity.ts";
import type { RunSummary } from "../records.ts";
import type { RunSource } from "../source.ts";
import { checkSameSearch, chooseCopy, type Entry, inKeyOrder, recordOf, type SearchEntry } from "./copies.ts";
import {
  BUNDLE_FORMAT,
  BUNDLE_VERSION,
  columnProblem,
  decodeMatrix,
  decodeWindows,
  type Line,
  lineSchema,
} from "./line.ts";
import { nestsDeeper } from "./nesting.ts";
import { searchLineSchema } from "./search-line.ts";

export type BundleOptions = {
  /** Accept a run with a wrong id, or wrong directions for its metrics, for a caller that reports these itself. */
  readonly allowWrongIds?: boolean;
  /** Hears of the first run whose copies give different accounts of its tuning. */
  readonly onNotice?: (message: string) => void;
};

/** Far beyond what a suite or a SPEC can give, and far short of the stack. */
const MOST_DEPTH = 400;

const AGAIN = "Export the bundle again.";

/** Reads and checks bundles, or folders of them. A run may appear twice if its copies agree. */
export function readBundles(paths: readonly string[], options: BundleOptions = {}): RunSource {
  const entries = new Map<string, Entry>();
  const searches = new Map<string, SearchEntry>();
  const notices: string[] = [];
  for (const entry of paths.flatMap(bundleFiles).flatMap((path) => readEntries(path, options).map(inKeyOrder))) {
    if ("search" in entry) {
      checkSameSearch(searches.get(entry.search.id) ?? entry, entry);
      searches.set(entry.search.id, entry);
      continue;
    }
    const known = entries.get(entry.line.id);
    entries.set(entry.line.id, known ? chooseCopy(known, entry, (notice) => notices.push(notice)) : entry);
  }
  if (!options.allowWrongIds)
    checkDirections(
      [...entries.values()].map(({ line }) => line),
      (id) => entries.get(id)?.place,
    );
  if (notices.length > 0)
    options.onNotice?.(notices[0] + (notices.length > 1 ? ` So it is with ${notices.length - 1} more.` : ""));
  const read = <Part>(id: string, part: (line: Line) => Part): Part | undefined => {
    const entry = entries.get(id);
    return entry && part(entry.line);
  };
  return {
    summaries: (ids = [...entries.keys()]) => ids.flatMap((id) => read(id, summaryOf) ?? []),
    windows: (id) => read(id, decodeWindows) ?? [],
    matrix: (id) => read(id, decodeMatrix) ?? [],
    record: (id) => read(id, recordOf),
    searches: () => [...searches.values()].map(({ search }) => search),
  };
}

function summaryOf({ id, spec, info, outcome, provenance }: Line): RunSummary {
  return { id, spec, info, outcome, provenance };
}

export const isBundleName = (name: string): boolean => /\.jsonl(\.gz)?$/i.test(name);

export function bundleFiles(path: string): string[] {
  if (!existsSync(path) || !statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter(isBundleName);
  if (names.length === 0)
    throw new StoreError(`The folder ${path} holds no bundles (files that end in .jsonl or .jsonl.gz).`);
  return names.sort().map((name) => join(path, name));
}

function readEntries(path: string, { allowWrongIds = false }: BundleOptions): (Entry | SearchEntry)[] {
  const lines = readText(path)
    .text.split(/\r\n?|\n/)
    .map((text, i) => ({ text: text.trim(), place: `${path}, line ${i + 1}` }))
    .filter(({ text }) => text !== "");
  if (!isHeader(lines.at(0)?.text ?? "")) {
    throw new StoreError(`${path} is not a Perennial bundle: it lacks the first line that "perennial export" writes.`);
  }
  return lines.flatMap(({ text, place }): (Entry | SearchEntry)[] => {
    // A header may recur, so that bundles can be joined with `cat`.
    if (isHeader(text)) return checkVersion(text, path);
    const entry = parseLine(text, place);
    const [name, id, hash] =
      "search" in entry
        ? ["search", entry.search.id, shortHash(entry.search.spec)]
        : ["run", entry.line.id, runId(entry.line.spec)];
    if (allowWrongIds || id === hash) return [entry];
    throw new StoreError(`${place}: the settings of ${name} ${id} do not match its id, so it was altered. ${AGAIN}`);
  });
}

/** By its first line, whatever follows. */
export function isBundle(path: string): boolean {
  return holdsData(path) && startsBundle(readStart(path, 65_536));
}

export function startsBundle(text: string): boolean {
  return isHeader(text.trimStart().split(/[\r\n]/, 1)[0]);
}

export function isHeader(text: string): boolean {
  return text.length < 1000 && parseJson(text)?.format === BUNDLE_FORMAT;
}

function checkVersion(header: string, path: string): [] {
  const version = parseJson(header)?.version;
  if (version === 1 || version === BUNDLE_VERSION) return [];
  if (typeof version !== "number") throw new StoreError(`The header of ${path} has no number as its version. ${AGAIN}`);
  throw new StoreError(
    `${path} is a bundle of version ${version}, and this release reads up to version ${BUNDLE_VERSION}. ` +
      "Upgrade Perennial.",
  );
}

function parseJson(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseLine(text: string, place: string): Entry | SearchEntry {
  if (text.startsWith("<<<<<<<"))
    throw new StoreError(`${place}: a merge conflict is left in it. Keep the runs of both sides.`);
  const json = parseJson(text);
  if (json === undefined) throw new StoreError(`${place}: this is not a whole line of JSON. ${AGAIN}`);
  if (nestsDeeper(json, MOST_DEPTH)) throw new StoreError(`${place}: it nests more than ${MOST_DEPTH} deep. ${AGAIN}`);
  if (json?.search !== undefined) return { ...conform(searchLineSchema, json, place), place };
  const line = conform(lineSchema, json, place);
  const problem = columnProblem(line);
  if (problem) throw new StoreError(`${place}: ${problem}. ${AGAIN}`);
  return { line, place };
}

function conform<Schema extends z.ZodType>(schema: Schema, json: unknown, place: string): z.output<Schema> {
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new StoreError(`${place}: ${path.join(".") || "the run"} is not valid (${message}). ${AGAIN}`);
}
