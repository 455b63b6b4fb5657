import { type Board, boardName, type Leaderboard, markOf, modelOf, type Overall, type Row, rowName } from "../model.ts";
import { presetsOf } from "./presets.ts";

const JSON_VERSION = 1;

export function toJson({ boards, overall }: Leaderboard): string {
  const document = { version: JSON_VERSION, tables: boards.map(boardJson), overall: overall.map(overallJson) };
  // Escaped, so that the text is also safe inside a script element.
  return `${JSON.stringify(document, null, 2).replaceAll("<", "\\u003c")}\n`;
}

function boardJson(board: Board): object {
  const { spec, info, variant, headline, metrics, seeds, reference, rows, contest } = board;
  return {
    stream: spec.stream.id,
    label: info.stream.label,
    title: info.stream.title,
    variant,
    track: spec.track,
    params: spec.stream.params,
    rankedBy: headline.id,
    metrics: metrics.map(({ id, title, better, unit }) => ({ id, title, better, unit })),
    seeds,
    reference: rowName(reference),
    contest,
    rows: rows.map(rowJson),
  };
}

function rowJson(row: Row): object {
  const { spec, info, variant, rank, metrics, difference, seeds, cost, runs, division, entrant } = row;
  return {
    rank: rank?.best ?? null,
    rankWorst: rank?.worst ?? null,
    method: spec.method.id,
    label: info.method.label,
    title: info.method.title,
    variant,
    params: spec.method.params,
    model: modelOf(row) ?? null,
    metrics: Object.fromEntries(metrics),
    difference,
    seeds,
    privileges: info.privileges,
    cost,
    tuning: info.tuning,
    presets: presetsOf(row),
    runs: runs.map(({ id }) => id),
    division,
    mark: markOf(row) ?? null,
    entrant: entrant && {
      name: entrant.name,
      chosen: entrant.chosen,
      tried: entrant.tried,
      atEdge: entrant.atEdge,
      over: entrant.over ?? null,
    },
  };
}

function overallJson({ headline, scale, division, boards, reference, rows }: Overall): object {
  return {
    rankedBy: headline.id,
    scale,
    division,
    streams: boards.map(boardName),
    reference: reference.name,
    rows: rows.map(({ info, name, rows, notRun, lostRuns, meanRank, interquartileMean, improvement }) => ({
      method: rows[0].spec.method.id,
      label: name,
      title: info.method.title,
      notRun: notRun.map(boardName),
      lostRuns,
      meanRank,
      interquartileMean,
      probabilityOfImprovement: improvement,
    })),
  };
}
