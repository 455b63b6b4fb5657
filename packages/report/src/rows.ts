import { type Cost, compareText, type MetricInfo, type Remarks, type RunSummary, remarksOf } from "@perennial/store";
import { unique } from "./collections.ts";
import { byDivision } from "./divisions.ts";
import { markOf, oriented, type Row, rowName, type SeedReport, type Setting } from "./model.ts";
import { asShare } from "./shares.ts";
import { estimate, mean } from "./stats/estimate.ts";
import { lostSeeds, rankRanges } from "./stats/ranks.ts";

/** A setting with those of its runs that exist. */
export type Entry = Setting & Pick<Row, "runs" | "entrant" | "division"> & { readonly plannedSeeds: readonly number[] };

/** Only such a run can be verified, so a failed one describes nothing where there is another. */
export const finished = ({ outcome }: RunSummary): boolean => outcome.status !== "failed";

/** What all the rows of a table have in common. `shares` are the metrics that cannot leave 0 to 1. */
type Frame = { readonly seeds: readonly number[]; readonly headline: MetricInfo; readonly shares: readonly string[] };

/** An unranked row: what an entry scored on the seeds of its table. */
export function summarise(entry: Entry, variant: string, { seeds, headline, shares }: Frame): Row {
  const bySeed = new Map(entry.runs.map((run) => [run.spec.seed, run]));
  const runs = seeds.flatMap((seed) => bySeed.get(seed) ?? []);
  const completed = runs.flatMap(({ outcome }) => (outcome.status === "completed" ? [outcome] : []));
  const hidden = runs.flatMap(({ info }) => info.hiddenMetrics ?? []);
  const metrics = unique(completed.flatMap((outcome) => Object.keys(outcome.metrics))).flatMap((id) => {
    if (hidden.includes(id) && id !== headline.id) return [];
    const value = estimate(completed.map((outcome) => outcome.metrics[id] ?? Number.NaN));
    return value ? [[id, shares.includes(id) ? asShare(value) : value] as const] : [];
  });
  const scores = seeds.map((seed) => {
    const outcome = bySeed.get(seed)?.outcome;
    return (outcome?.status === "completed" ? outcome.metrics[headline.id] : undefined) ?? Number.NaN;
  });
  const report: Record<keyof SeedReport, number[]> = {
    completed: [],
    diverged: [],
    failed: [],
    unscored: [],
    missing: [],
  };
  seeds.forEach((seed, i) => {
    const status = bySeed.get(seed)?.outcome.status ?? "missing";
    report[status === "completed" && Number.isNaN(scores[i]) ? "unscored" : status].push(seed);
  });
  const cost = meanCost(completed);
  const modules = unique(runs.flatMap(({ outcome }) => remarksOf(outcome).module ?? []));
  // Seeds may have been asked for in different ways: show every account of the tuning, not just the first.
  const tuning = unique(runs.filter(finished).map(({ info }) => info.tuning)).join("; ") || entry.info.tuning;
  const { spec, info } = runs.find(finished) ?? entry;
  const setting = { spec, info: { ...info, tuning } };
  return {
    ...setting,
    variant,
    runs,
    seeds: report,
    scores,
    metrics: new Map(metrics),
    cost,
    module: modules.length > 0 ? modules.join("; ") : undefined,
    entrant: entry.entrant,
    division: entry.division,
    rank: null,
    difference: null,
  };
}

function meanCost(outcomes: readonly ({ readonly cost: Cost } & Remarks)[]): Row["cost"] {
  if (outcomes.length === 0) return null;
  const unknown = new Set<keyof Cost>(outcomes.flatMap(({ unmeasured = [] }) => unmeasured));
  const of = (part: keyof Cost): number | null =>
    unknown.has(part) ? null : mean(outcomes.map(({ cost }) => cost[part]));
  return { seconds: of("seconds"), stateBytes: of("stateBytes"), gradientEvaluations: of("gradientEvaluations") };
}

/** Ranks and sorts each division: fewest lost seeds first, then by mean. Rows without runs come last, unranked. */
export function ranked(rows: readonly Row[], headline: MetricInfo): Row[] {
  return byDivision(rows).flatMap((division) => rankedTogether(division, headline));
}

function rankedTogether(rows: readonly Row[], headline: MetricInfo): Row[] {
  const sorted = rows
    .map((row) => {
      const scores = oriented(row.scores, headline);
      return { row, scores, lost: lostSeeds(scores), score: estimate(scores)?.mean ?? 0 };
    })
    .sort((a, b) => a.lost - b.lost || b.score - a.score || compareText(rowName(a.row), rowName(b.row)));
  const started = sorted.filter(({ row }) => row.runs.length > 0);
  const rivals = started.filter(({ row }) => (markOf(row) ?? "plain") === "plain");
  const ranks = rankRanges(rivals.map(({ scores }) => scores));
  return [
    ...started.map((item) => ({ ...item.row, rank: ranks[rivals.indexOf(item)] ?? null })),
    ...sorted.map(({ row }) => row).filter(({ runs }) => runs.length === 0),
  ];
}
