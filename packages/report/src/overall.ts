import { canonicalJson, compareText } from "@perennial/store";
import { groupBy, unique } from "./collections.ts";
import { type Board, type Overall, oriented, type Row, rowName, withVariant } from "./model.ts";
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

/** One table for each measure that ranks two streams or more. Unlike measures are never pooled. */
export function overallTables(boards: readonly Board[], against?: string): Overall[] {
  const started = boards.filter(({ rows }) => rows.some(({ runs }) => runs.length > 0));
  return groupBy(started, ({ spec, headline }) => {
    const measure = spec.metrics.find(({ id }) => id === headline.id) ?? headline.id;
    return canonicalJson([spec.track, measure, headline.better]);
  })
    .map(widelyMet)
    .filter((group) => group.length > 1)
    .map((group) => overallTable(group, against));
}

/** Drops the least met streams until half of the methods have met all the rest, lest the table mostly count absences. */
function widelyMet(boards: readonly Board[]): readonly Board[] {
  const methods = contestants(boards);
  if (2 * methods.filter(({ rows }) => rows.length === boards.length).length >= methods.length) return boards;
  const met = boards.map(({ rows }) => rows.filter(({ runs }) => runs.length > 0).length);
  const leastMet = met.lastIndexOf(Math.min(...met));
  return widelyMet(boards.filter((_, index) => index !== leastMet));
}

function overallTable(boards: readonly Board[], against?: string): Overall {
  const [{ headline }] = boards;
  const scale = headline.unit === "fraction" ? "score" : "percentile";
  // A seed that no row has yet says nothing about any of them.
  const tried = boards.map(({ seeds, rows }) => {
    const made = new Set(rows.flatMap(({ runs }) => runs.map(({ spec }) => spec.seed)));
    return seeds.map((seed) => made.has(seed));
  });
  const methods = contestants(boards).map((method) => ({
    ...method,
    strata: boards.map((board, stream) => {
      const scores = method.rows.find((row) => board.rows.includes(row))?.scores ?? board.seeds.map(() => Number.NaN);
      return oriented(scores, headline).filter((_, seed) => tried[stream][seed]);
    }),
  }));
  const draws = stratifiedDraws(methods.map(({ strata }) => strata));
  const ranks = draws.map(meanRanks(methods.map(({ strata }) => strata)));
  const rescale = boards.map((board) => (scale === "score" ? (scores: Scores) => scores : percentilesOn(board)));
  const sorted = methods
    .map((method, i) => ({ ...method, meanRank: aggregate(ranks.map((all) => all[i])), place: ranks[0][i] }))
    .sort((a, b) => a.place - b.place || compareText(a.name, b.name));
  const rival =
    sorted.find(({ name }) => name === against) ??
    sorted.find(({ rows }) =>
      rows.some(({ spec, info }) => spec.method.id === against || info.method.label === against),
    ) ??
    sorted[0];
  const rows = sorted.map((method) => {
    const { name, rows, strata, meanRank } = method;
    const middle = aggregate(draws.map(interquartileMean(strata.map((scores, stream) => rescale[stream](scores)))));
    return {
      info: rows[0].info,
      name,
      rows,
      lostRuns: lostSeeds(strata.flat()),
      meanRank,
      interquartileMean: scale === "score" && headline.better === "lower" ? negated(middle) : middle,
      improvement: method === rival ? null : aggregate(draws.map(probabilityOfImprovement(strata, rival.strata))),
    };
  });
  return { headline, scale, boards, rows, reference: rows[sorted.indexOf(rival)] };
}

/**
 * Matches rows across tables. A method with one row a table is one contestant, though its parameters were tuned for each
 * stream. A method with several has one contestant for each.
 */
function contestants(boards: readonly Board[]): { name: string; rows: Row[] }[] {
  const placed = boards.flatMap((board) =>
    board.rows.filter(({ runs }) => runs.length > 0).map((row) => ({ board, row })),
  );
  return groupBy(placed, ({ row }) => row.spec.method.id).flatMap((ofMethod) => {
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
      const labels = unique(rows.map(({ info }) => info.method.label));
      return [{ name: named(labels.length === 1 ? labels[0] : rows[0].spec.method.id), rows }];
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
