import { unique } from "../collections.ts";
import { DIVISIONS } from "../divisions.ts";
import { type Board, boardName, markOf, modelOf, type Row, settingName } from "../model.ts";
import {
  chosenCell,
  costColumn,
  differenceColumn,
  intervalColumn,
  metricColumn,
  privilegesCell,
  rankCell,
  seedsCell,
} from "./columns.ts";
import { leadingMetrics } from "./leading.ts";
import { boardNotes } from "./notes.ts";
import { formatBytes, formatCount, formatSeconds, plural } from "./numbers.ts";
import { type ColumnOf, type Table, tabulate } from "./table.ts";

export type LayoutOptions = {
  /** The metrics beside the one that ranks. By default the leading ones. */
  readonly metrics?: readonly string[] | "all";
  /** Show each row's paired difference from the reference row. */
  readonly differences?: boolean;
  /** What kind of tables these are. Each of them says it, since a table is often copied alone. */
  readonly about?: string;
};

/** The order in which a narrow terminal gives things up. */
const SACRIFICES = [
  "chosen",
  "time",
  "title",
  "interval",
  "tuning",
  "gradients",
  "state",
  "seeds",
  "losses",
  "names",
  "errors",
  "privileges",
  "ranking error",
  "metrics",
] as const;

function turn(sacrifice: (typeof SACRIFICES)[number]): number {
  return SACRIFICES.length - SACRIFICES.indexOf(sacrifice);
}

export function boardTable(board: Board, { metrics, differences }: LayoutOptions): Table {
  const { headline, rows, seeds, contest } = board;
  const [, ...others] = board.metrics;
  const leading = leadingMetrics(board);
  const shown =
    metrics === "all"
      ? unique([...leading, ...others])
      : metrics
        ? others.filter(({ id }) => metrics.includes(id))
        : leading;
  // The subtitle gives the number of seeds, so their column is needed only to show a loss.
  const whole = rows.every((row) => row.seeds.completed.length === seeds.length);
  // In a contest the divisions tell the privileges.
  const telling = !contest && rows.some(({ info }) => info.privileges.length > 0);
  const models = unique(rows.map(modelName));
  const spread = rows.some((row) => row.seeds.completed.length > 1);
  const columns: (ColumnOf<Row> | false)[] = [
    { heading: "Rank", cell: rankCell },
    {
      heading: "Method",
      spare: turn("title"),
      cell: ({ spec, info }) => ({ text: info.method.title, method: spec.method.id }),
    },
    {
      heading: "Setting",
      squeeze: turn("names"),
      cell: (row) => ({ text: settingName(row), style: "code", aside: markOf(row) }),
    },
    models.length > 1 && {
      heading: "Model",
      squeeze: turn("names"),
      cell: (row) => ({ text: modelName(row), style: "code" }),
    },
    { ...metricColumn(headline, (row) => isBest(row, board)), squeeze: turn("ranking error") },
    spread && { ...intervalColumn(headline), spare: turn("interval") },
    differences === true && differenceColumn(board),
    ...shown.map((metric) => ({
      ...metricColumn(metric, () => false),
      squeeze: turn("errors"),
      spare: metrics ? undefined : turn("metrics"),
    })),
    {
      heading: "Seeds",
      spare: whole ? turn("seeds") : undefined,
      squeeze: turn("losses"),
      cell: (row) => seedsCell(row, seeds.length),
    },
    {
      heading: "Privileges",
      spare: turn(telling ? "privileges" : "title"),
      squeeze: turn("losses"),
      cell: (row) => privilegesCell([row]),
    },
    { ...costColumn("State", "stateBytes", formatBytes), spare: turn("state") },
    { ...costColumn("Gradients", "gradientEvaluations", formatCount), spare: turn("gradients") },
    { ...costColumn("Time", "seconds", formatSeconds), spare: turn("time") },
    contest
      ? { heading: "Chosen", spare: turn("chosen"), cell: chosenCell }
      : { heading: "Tuning", spare: turn("tuning"), cell: ({ info }) => ({ text: info.tuning }) },
  ];
  const model = models.length === 1 && modelOf(rows[0]) ? `, model ${models[0]}` : "";
  return {
    title: board.info.stream.title,
    subtitle: `${boardName(board)}${model}, ${plural(seeds.length, "seed")}`,
    ...tabulate(
      rows,
      columns.filter((column) => column !== false),
    ),
    groups: contest ? rows.map(({ division }) => (division ? DIVISIONS[division] : "Floor and ceiling")) : undefined,
    notes: boardNotes(board),
  };
}

function modelName(row: Row): string {
  return modelOf(row) ?? "none";
}

function isBest(row: Row, { rows, headline }: Board): boolean {
  const top = rows.find(({ rank, division }) => rank !== null && division === row.division);
  if (top === undefined || row.rank === null) return false;
  const same = row.metrics.get(headline.id)?.mean === top.metrics.get(headline.id)?.mean;
  return same && row.seeds.completed.length === top.seeds.completed.length;
}
