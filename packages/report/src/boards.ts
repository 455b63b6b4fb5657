import {
  canonicalJson,
  compareText,
  inFixedOrder,
  type Json,
  type MetricInfo,
  type RunSpec,
  type RunSummary,
  StoreError,
} from "@perennial/store";
import { ascending, groupBy, unique } from "./collections.ts";
import type { Contest } from "./contest.ts";
import { divisionOf } from "./divisions.ts";
import { type Board, boardName, type Leaderboard, labelOf, type Row, type Setting } from "./model.ts";
import { overallTables } from "./overall.ts";
import { type Entry, ranked, summarise } from "./rows.ts";
import { sharesAmong } from "./shares.ts";
import { compare } from "./stats/estimate.ts";
import { boardFacts, rowFacts, variantsOf } from "./variants.ts";

export type LeaderboardOptions = {
  /** The runs that a suite asks for. Those that are absent show as missing. */
  readonly planned?: readonly Setting[];
  /** The seeds to compare on. By default, the suite's and any that all rows have; without a suite, all that occur. */
  readonly seeds?: readonly number[];
  /** The id of the metric to rank by, in place of each stream's own. Streams without it are left out. */
  readonly rankBy?: string;
  /** The label or id of the method that others are compared with, in place of the best. */
  readonly against?: string;
  /** Makes the tables those of a contest: only rows that were tuned under its rules are ranked, each in its division. */
  readonly contest?: Contest;
};

export function buildLeaderboard(runs: readonly RunSummary[], options: LeaderboardOptions = {}): Leaderboard {
  const { planned = [], rankBy, against, contest } = options;
  const entries = bySetting<Setting | RunSummary>([...inFixedOrder(runs), ...planned]).map((settings) => {
    const [{ spec, info }] = settings;
    const made = settings.filter((setting) => "outcome" in setting);
    const plannedSeeds = settings.filter((setting) => !("outcome" in setting)).map(({ spec }) => spec.seed);
    const entrant = contest?.entrant(settings[0]) ?? null;
    const bound = entrant?.role === "floor" || entrant?.role === "ceiling";
    const division = contest && !bound ? divisionOf(info.privileges) : null;
    return { spec, info: { ...info, headline: rankBy ?? info.headline }, runs: made, plannedSeeds, entrant, division };
  });
  const tables = groupBy(entries, boardKey).filter((table) => rankBy === undefined || canRank(table, rankBy));
  if (rankBy !== undefined && tables.length === 0) {
    const known = unique(entries.flatMap(({ info }) => info.metrics.map(({ id }) => id))).filter((id) =>
      canRank(entries, id),
    );
    throw new StoreError(`These runs cannot be ranked by "${rankBy}". Choose from: ${known.join(", ")}.`);
  }
  const variants = variantsOf(
    tables.map(([first]) => first),
    ({ info }) => info.stream.label,
    boardFacts,
  );
  const suiteOrder = unique(planned.map(({ info }) => info.stream.label));
  const place = ({ info }: Board): number => suiteOrder.indexOf(info.stream.label);
  const boards = tables
    .map((table, i) => buildBoard(table, variants[i], options.seeds ?? seedsOf(table), options))
    .sort((a, b) => place(a) - place(b) || compareText(boardName(a), boardName(b)));
  if (against !== undefined && !boards.some(({ reference }) => isMethod(reference, against))) {
    const known = unique(entries.map(labelOf));
    throw new StoreError(`There is no row "${against}" to compare against. Choose from: ${known.join(", ")}.`);
  }
  return { boards, overall: overallTables(boards, against) };
}

function bySetting<Item extends Setting>(items: readonly Item[]): Item[][] {
  // The seeds of a setting mostly share the parts of their specs, so each part is written out once and numbered.
  const byText = new Map<string, number>();
  const byIdentity = new Map<Json, number>();
  const numberOf = (part: Json): number | undefined => {
    if (!byIdentity.has(part)) {
      const text = canonicalJson(part);
      byText.set(text, byText.get(text) ?? byText.size);
      byIdentity.set(part, byText.get(text) as number);
    }
    return byIdentity.get(part);
  };
  const keyOf = ({ seed: _, ...parts }: RunSpec): string =>
    (Object.keys(parts) as (keyof typeof parts)[])
      .sort()
      .map((name) => numberOf(parts[name]))
      .join();
  return groupBy(items, ({ spec }) => keyOf(spec));
}

/** Everything that decides what the ranking metric measures. */
function boardKey({ spec, info }: Setting): string {
  const { track, stream, data, scoring, metrics } = spec;
  const measure = metrics.find(({ id }) => id === info.headline) ?? info.headline;
  return canonicalJson([track, stream, data, scoring.window, scoring.testSamples, scoring.tuning ?? false, measure]);
}

function canRank(entries: readonly Setting[], metric: string): boolean {
  return entries.some(({ info }) => info.metrics.some(({ id, better }) => id === metric && better !== "neither"));
}

function seedsOf(entries: readonly (Entry & { readonly plannedSeeds: readonly number[] })[]): number[] {
  const planned = entries.flatMap(({ plannedSeeds }) => plannedSeeds);
  // In a contest only entrants have a say, lest an untuned row change their ranks.
  const entered = entries.filter(({ entrant }) => entrant !== null);
  if (entered.length > 0 && planned.length > 0) return ascending(planned);
  const made = (entered.length > 0 ? entered : entries)
    .filter(({ runs }) => runs.length > 0)
    .map(({ runs }) => new Set(runs.map(({ spec }) => spec.seed)));
  const all = unique(made.flatMap((seeds) => [...seeds]));
  // With a suite, one method's extra seeds must not make every other row incomplete.
  const extra = planned.length === 0 ? all : all.filter((seed) => made.every((seeds) => seeds.has(seed)));
  return ascending([...planned, ...extra]);
}

function buildBoard(
  entries: readonly Entry[],
  variant: string,
  seeds: readonly number[],
  { against, contest }: LeaderboardOptions,
): Board {
  const [{ spec, info }] = entries;
  const described = groupBy(
    entries.flatMap((entry) => entry.info.metrics),
    ({ id }) => id,
  ).map(([metric]) => metric);
  const headline = described.find(({ id }) => id === info.headline) ?? undescribed(info.headline);
  const variants = variantsOf(entries, (entry) => `${entry.entrant !== null} ${labelOf(entry)}`, rowFacts);
  const shares = sharesAmong(
    described,
    entries.flatMap(({ runs }) => runs),
  );
  const sorted = ranked(
    entries.map((entry, i) => summarise(entry, variants[i], { seeds, headline, shares })),
    headline,
  );
  const reference = referenceAmong(sorted, against);
  const rows = sorted.map((row) =>
    row === reference ? row : { ...row, difference: compare(row.scores, reference.scores) },
  );
  // The metrics that follow the headline in a run's list are its closest kin, so they come next.
  const start = described.indexOf(headline);
  const others = [...described.slice(start), ...described.slice(0, start)].filter(
    (metric) => metric !== headline && rows.some((row) => row.metrics.has(metric.id)),
  );
  const diagnostic = ({ better }: MetricInfo): number => Number(better === "neither");
  const metrics = [headline, ...others.sort((a, b) => diagnostic(a) - diagnostic(b))];
  const terms = contest ? { suite: contest.suite, rules: contest.rules({ spec, info }) } : null;
  return { spec, info, variant, headline, metrics, seeds, rows, reference, contest: terms };
}

function undescribed(id: string): never {
  throw new StoreError(`A run is to be ranked by "${id}", which is not among its metrics. Delete it and run it again.`);
}

function referenceAmong(rows: readonly Row[], against?: string): Row {
  return (
    rows.find(({ entrant }) => entrant !== null && entrant.name === against) ??
    rows.find(({ info }) => info.method.label === against) ??
    rows.find((row) => isMethod(row, against)) ??
    rows.find(({ entrant, runs }) => entrant?.role === "plain" && runs.length > 0) ??
    rows.find(({ rank }) => rank !== null) ??
    rows[0]
  );
}

function isMethod(row: Row, name?: string): boolean {
  return [labelOf(row), row.info.method.label, row.spec.method.id].some((own) => own === name);
}
