import { unique } from "../collections.ts";
import { type Board, boardName, type Row, rowName } from "../model.ts";
import {
  costColumn,
  differenceColumn,
  intervalColumn,
  metricColumn,
  privilegesCell,
  rankCell,
  seedsCell,
} from "./columns.ts";
import { boardNotes } from "./notes.ts";
import { formatBytes, formatCount, formatSeconds, plural } from "./numbers.ts";
import { type ColumnOf, type Table, tabulate } from "./table.ts";

export type LayoutOptions = {
  /** The metrics beside the one that ranks. By default the next two. */
  readonly metrics?: readonly string[] | "all";
  /** Show each row's paired difference from the reference row. */
  readonly differences?: boolean;
};

export function boardTable(board: Board, { metrics, differences }: LayoutOptions): Table {
  const { headline, rows, seeds } = board;
  const [, ...others] = board.metrics;
  const shown =
    metrics === undefined ? others.slice(0, 2) : others.filter(({ id }) => metrics === "all" || metrics.includes(id));
  const models = unique(rows.map(modelName));
  const spread = rows.some((row) => row.seeds.completed.length > 1);
  const columns: (ColumnOf<Row> | false)[] = [
    { heading: "Rank", cell: rankCell },
    { heading: "Method", spare: 5, cell: ({ spec, info }) => ({ text: info.method.title, method: spec.method.id }) },
    { heading: "Setting", cell: (row) => ({ text: rowName(row), style: "code" }) },
    models.length > 1 && { heading: "Model", cell: (row) => ({ text: modelName(row), style: "code" }) },
    metricColumn(headline, (row) => isBest(row, board)),
    spread && intervalColumn(headline),
    differences === true && differenceColumn(board),
    ...shown.map((metric, i) => ({ ...metricColumn(metric, () => false), spare: metrics ? undefined : 7 + i })),
    { heading: "Seeds", cell: (row) => seedsCell(row, seeds.length) },
    { heading: "Privileges", cell: (row) => privilegesCell([row]) },
    { ...costColumn("State", "stateBytes", formatBytes), spare: 1 },
    { ...costColumn("Gradients", "gradientEvaluations", formatCount), spare: 2 },
    { ...costColumn("Time", "seconds", formatSeconds), spare: 6 },
    { heading: "Tuning", spare: 3, cell: ({ info }) => ({ text: info.tuning }) },
  ];
  const model = models.length === 1 && rows[0].info.model ? `, model ${models[0]}` : "";
  return {
    title: board.info.stream.title,
    subtitle: `${boardName(board)}${model}, ${plural(seeds.length, "seed")}`,
    ...tabulate(
      rows,
      columns.filter((column) => column !== false),
    ),
    notes: boardNotes(board),
  };
}

function modelName({ info }: Row): string {
  return info.model?.label ?? "none";
}

function isBest(row: Row, { rows: [top], headline }: Board): boolean {
  const same = row.metrics.get(headline.id)?.mean === top.metrics.get(headline.id)?.mean;
  return same && row.seeds.completed.length === top.seeds.completed.length;
}
