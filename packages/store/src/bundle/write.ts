import { StoreError } from "../errors.ts";
import { MAX_TEXT_MEGABYTES } from "../files.ts";
import { packedFor } from "../gzip.ts";
import { type OutputKind, type OutputOptions, writeOutput } from "../output.ts";
import type { RunSummary } from "../records.ts";
import { remarksOf } from "../remarks.ts";
import type { SearchRecord } from "../searches.ts";
import type { RunSource } from "../source.ts";
import { BUNDLE_FORMAT, BUNDLE_VERSION, encodeRun } from "./line.ts";
import { startsBundle } from "./read.ts";
import { encodeSearch } from "./search-line.ts";

export const BUNDLE: OutputKind = { name: "a bundle", isOurs: startsBundle };

/** Writes `runs` with their curves from `source`. An old bundle is kept if neither they nor `held` have all of it. */
export function writeBundle(
  path: string,
  runs: readonly RunSummary[],
  source: Details,
  searches: readonly SearchRecord[] = [],
  { held = [], ...options }: OutputOptions = {},
): void {
  const byId = new Map(runs.map((run) => [run.id, run]));
  const written = {
    record(id: string) {
      const run = byId.get(id);
      return run && { ...run, windows: source.windows(id), matrix: source.matrix(id) };
    },
    searches: () => [...searches],
  };
  writeOutput(path, BUNDLE, () => packedFor(path, bundleLines(runs, source, searches)), {
    ...options,
    held: held === "all" ? held : [written, ...held],
  });
}

type Details = Pick<RunSource, "windows" | "matrix">;

export function* bundleLines(
  runs: readonly RunSummary[],
  source: Details,
  searches: readonly SearchRecord[],
): Generator<string> {
  // The oldest version that holds it all, so that whoever has an earlier release can read what they can use.
  const version = searches.length > 0 || runs.some(isBeyondVersion1) ? BUNDLE_VERSION : 1;
  yield `${JSON.stringify({ format: BUNDLE_FORMAT, version })}\n`;
  const order = ({ spec, name, id }: SearchRecord): string => `${spec.stream.id} ${name} ${id}`;
  for (const search of searches.toSorted((a, b) => compareText(order(a), order(b)))) yield `${encodeSearch(search)}\n`;
  let bytes = 0;
  for (const run of inFixedOrder(runs)) {
    const line = `${encodeRun({ ...run, windows: source.windows(run.id), matrix: source.matrix(run.id) })}\n`;
    bytes += Buffer.byteLength(line);
    if (bytes > MAX_TEXT_MEGABYTES * 1e6) {
      throw new StoreError(
        `A bundle holds at most ${MAX_TEXT_MEGABYTES} MB. Export one stream at a time with --stream.`,
      );
    }
    yield line;
  }
}

function isBeyondVersion1({ spec, outcome }: RunSummary): boolean {
  return Boolean(spec.scoring.tuning || spec.scoring.evalEvery) || Object.keys(remarksOf(outcome)).length > 0;
}

/** By stream, method and seed, whatever order they finished in, so that more runs only add lines to a diff. */
export function inFixedOrder(runs: readonly RunSummary[]): RunSummary[] {
  return runs.toSorted(
    (a, b) =>
      compareText(a.info.stream.label, b.info.stream.label) ||
      compareText(a.info.method.label, b.info.method.label) ||
      a.spec.seed - b.spec.seed ||
      compareText(a.id, b.id),
  );
}

/** By code unit: the same order in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
