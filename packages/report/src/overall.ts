import { canonicalJson, compareText } from "@perennial/store";
import { groupBy, unique } from "./collections.ts";
import { byDivision, type Division } from "./divisions.ts";
import {
  type Board,
  labelOf,
  type Overall,
  type OverallRow,
  oriented,
  type Row,
  rowName,
  withVariant,
} from "./model.ts";
import {
  type Aggregate,
  aggregate,
  interquartileMean,
  meanRanks,
  probabilityOfImprovement,
  stratifiedDraws,
} from "./stats/bootstrap.ts";
import type { Scores } from "./stats/estimate.ts";
import { lostSeeds } from "./stats/ranks.ts";

const UNKNOWN: Aggregate = { value: null, interval: null };

/** One table for each measure that ranks two streams or more, and each division. Unlike measures are never pooled. */
export function overallTables(boards: readonly Board[], against?: string): Overall[] {
  const measures = groupBy(boards, ({ spec, headline }) => {
    const measure = spec.metrics.find(({ id }) => id === headline.id) ?? headline.id;
    return canonicalJson([spec.track, measure, headline.better, spec.scoring.tuning ?? false]);
  });
  return measures.flatMap((alike) =>
    byDivision(alike.flatMap(({ rows }) => rows.filter(({ rank }) => rank !== null))).flatMap(([{ division }]) => {
      const met = alike
        .map((board) => ({ ...board, rows: board.rows.filter((row) => row.rank && row.division === division) }))
        .filter(({ rows }) => rows.length > 0);
      // A contest's streams are fixed beforehand: no number of absences takes one out.
      const pooled = division === null ? widelyMet(met) : met;
      const rivals = contestants(pooled).filter(({ rows }) => rows.length === pooled.length);
      return pooled.length > 1 && (division === null || rivals.length > 1)
        ? overallTable(pooled, division, against)
        : [];
    }),
  );
}

/** Drops the least met streams until half of the methods have met all the rest, lest the table mostly count absences. */
function widelyMet(boards: readonly Board[]): readonly Board[] {
  const methods = contestants(boards);
  if (2 * methods.filter(({ rows }) => rows.length === boards.length).length >= methods.length) return boards;
  const met = boards.map(({ rows }) => rows.length);
  const leastMet = met.lastIndexOf(Math.min(...met));
  return widelyMet(boards.filter((_, index) => index !== leastMet));
}

/**
 * A method that was never run on one of the streams has lost nothing there, but a rank on the rest would reward skipping
 * the hard ones. So it has no rank, and the others are ranked as if it did not exist.
 */
function overallTable(boards: readonly Board[], division: Division | null, against?: string): Overall {
  const [{ headline }] = boards;
  const scale = headline.unit === "fraction" ? "score" : "percentile";
  const all = contestants(boards);
  const complete = all.filter(({ rows }) => rows.length === boards.length);
  const fields = boards.map((board) => ({
    ...board,
    rows: board.rows.filter((row) => complete.some(({ rows }) => rows.includes(row))),
  }));
  // A seed that no row has yet says nothing about any of them.
  const tried = fields.map(({ seeds, rows }) => {
    const made = new Set(rows.flatMap(({ runs }) => runs.map(({ spec }) => spec.seed)));
    return seeds.map((seed) => made.has(seed));
  });
  const strataOf = (rows: readonly Row[]): Scores[] =>
    boards.map((board, stream) => {
      const scores = rows.find((row) => board.rows.includes(row))?.scores ?? [];
      return oriented(scores, headline).filter((_, seed) => tried[stream][seed]);
    });
  const methods = complete.map((method) => ({ ...method, strata: strataOf(method.rows) }));
  const draws = stratifiedDraws(methods.map(({ strata }) => strata));
  const ranks = draws.map(meanRanks(methods.map(({ strata }) => strata)));
  const rescale = fields.map((board) => (scale === "score" ? (scores: Scores) => scores : percentilesOn(board)));
  const sorted = methods
    .map((method, i) => ({ ...method, meanRank: aggregate(ranks.map((all) => all[i])), place: ranks[0][i] }))
    .sort((a, b) => a.place - b.place || compareText(a.name, b.name));
  const rival =
    sorted.find(({ name }) => name === against) ??
    sorted.find(({ rows }) =>
      rows.some(({ spec, info }) => spec.method.id === against || info.method.label === against),
    ) ??
    sorted[0];
  const rows = sorted.map((method): OverallRow => {
    const { name, rows, strata, meanRank } = method;
    const middle = aggregate(draws.map(interquartileMean(strata.map((scores, stream) => rescale[stream](scores)))));
    return {
      info: rows[0].info,
      name,
      rows,
      notRun: [],
      lostRuns: lostSeeds(strata.flat()),
      meanRank,
      interquartileMean: scale === "score" && headline.better === "lower" ? negated(middle) : middle,
      improvement: method === rival ? null : aggregate(draws.map(probabilityOfImprovement(strata, rival.strata))),
    };
  });
  const absent = all
    .filter((method) => !complete.includes(method))
    .sort((a, b) => compareText(a.name, b.name))
    .map(({ name, rows }) => ({
      info: rows[0].info,
      name,
      rows,
      notRun: boards.filter((board) => !rows.some((row) => board.rows.includes(row))),
      lostRuns: lostSeeds(strataOf(rows).flat()),
      meanRank: UNKNOWN,
      interquartileMean: UNKNOWN,
      improvement: null,
    }));
  return { headline, scale, division, boards, rows: [...rows, ...absent], reference: rows[sorted.indexOf(rival)] };
}

/**
 * Matches rows across tables. A method with one row a table is one contestant, though its parameters were tuned for each
 * stream. A method with several has one contestant for each. In a contest, each name that was entered is one.
 */
function contestants(boards: readonly Board[]): { name: string; rows: Row[] }[] {
  const placed = boards.flatMap((board) => board.rows.map((row) => ({ board, row })));
  return groupBy(placed, ({ row }) => row.entrant?.name ?? row.spec.method.id).flatMap((ofMethod) => {
    const editions = groupBy(ofMethod, ({ row }) => edition(row));
    return editions.flatMap((ofEdition) => {
      const rows = ofEdition.map(({ row }) => row);
      const named = (label: string): string => withVariant(label, editions.length > 1 ? edition(rows[0]) : "");
      if (unique(ofEdition.map(({ board }) => board)).length < rows.length) {
        return groupBy(rows, rowName).map((same) => ({
          name: same[0].variant ? rowName(same[0]) : named(rowName(same[0])),
          rows: same,
        }));
      }
      const labels = unique(rows.map(labelOf));
      return [{ name: named(labels.length === 1 ? labels[0] : labels[0].split(":")[0]), rows }];
    });
  });
}

function edition({ spec: { method } }: Row): string {
  return `version ${method.version}${method.source ? `, source ${method.source.slice(0, 7)}` : ""}`;
}

/** Replaces oriented scores by the share of the table's runs that they beat, ties counting half. */
function percentilesOn({ rows, headline }: Board): (scores: Scores) => Scores {
  const pool = Float64Array.from(
    rows.flatMap(({ scores }) => oriented(scores, headline)).filter(Number.isFinite),
  ).sort();
  const percentiles = new Map<number, number>();
  for (let start = 0, end = 0; start < pool.length; start = end) {
    while (pool[end] === pool[start]) end++;
    percentiles.set(pool[start], (start + end) / 2 / pool.length);
  }
  return (scores) => scores.map((score) => percentiles.get(score) ?? Number.NaN);
}

function negated({ value, interval }: Aggregate): Aggregate {
  return { value: value === null ? null : -value, interval: interval && [-interval[1], -interval[0]] };
}
