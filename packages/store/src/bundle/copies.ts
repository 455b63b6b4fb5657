// A run or a search may be in several bundles.
import { descriptionDifference } from "../description.ts";
import { resultDifference } from "../difference.ts";
import { StoreError } from "../errors.ts";
import { canonicalJson } from "../identity.ts";
import type { Json, RunRecord } from "../records.ts";
import { CONTEST_TUNING, type SearchRecord } from "../searches.ts";
import { DERIVED_TUNINGS } from "../tuning.ts";
import { decodeMatrix, decodeWindows, type Line } from "./line.ts";

export type Entry = { readonly line: Line; readonly place: string };
export type SearchEntry = { readonly search: SearchRecord; readonly place: string };

const REMEDY = 'Find the right one with "perennial verify" and remove the other.';

export function recordOf(line: Line): RunRecord {
  const { id, spec, info, outcome, provenance } = line;
  return { id, spec, info, outcome, provenance, windows: decodeWindows(line), matrix: decodeMatrix(line) };
}

/** No id and no verdict depends on the order of keys, so no table may. */
export function inKeyOrder(entry: Entry | SearchEntry): Entry | SearchEntry {
  const sorted = <Value extends Json>(value: Value): Value => JSON.parse(canonicalJson(value));
  if ("search" in entry) return { ...entry, search: sorted(entry.search) };
  const { spec, outcome, windows } = entry.line;
  const curves = Object.fromEntries(Object.entries(windows.curves).sort(([a], [b]) => (a < b ? -1 : 1)));
  const line = { ...entry.line, spec: sorted(spec), outcome: sorted(outcome), windows: { ...windows, curves } };
  return { ...entry, line };
}

/** The copy that counts. Copies that cannot both be right are refused. */
export function chooseCopy(first: Entry, second: Entry, onNotice?: (message: string) => void): Entry {
  if (first.line.outcome.status === "failed") return second;
  if (second.line.outcome.status === "failed") return first;
  const [a, b] = [first, second].map(({ line }) => recordOf(line));
  const places = `${first.place} and ${second.place}`;
  const result = resultDifference(a, b);
  if (result)
    throw new StoreError(`Run ${a.id} has two results, which differ in their ${result}: ${places}. ${REMEDY}`);
  const description = descriptionDifference(a, b);
  if (description) {
    throw new StoreError(`Run ${a.id} has two copies, which disagree on its ${description}: ${places}. ${REMEDY}`);
  }
  if (a.info.tuning === b.info.tuning) return first;
  // Two people may come to one setting in different ways. Text that nobody can check never displaces a word that can be.
  const weight = ({ info }: RunRecord): number =>
    info.tuning === CONTEST_TUNING ? 2 : Number(DERIVED_TUNINGS.includes(info.tuning));
  const kept = weight(b) > weight(a) ? second : first;
  onNotice?.(`Run ${a.id} has two copies, which disagree on its tuning: ${places}. That of ${kept.place} is used.`);
  return kept;
}

export function checkSameSearch(first: SearchEntry, second: SearchEntry): void {
  if (canonicalJson(first.search) === canonicalJson(second.search)) return;
  throw new StoreError(
    `Search ${first.search.id} has two records, which differ: ${first.place} and ${second.place}. ${REMEDY}`,
  );
}
