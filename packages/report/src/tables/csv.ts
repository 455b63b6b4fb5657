import { canonicalJson, inFixedOrder, type RunSource, type RunSummary, remarksOf } from "@perennial/store";
import { unique } from "../collections.ts";
import { type Board, boardName, type Leaderboard, markOf, modelOf, type Row } from "../model.ts";
import type { Estimate } from "../stats/estimate.ts";
import { presetsOf } from "./presets.ts";

type Field = string | number | null | undefined;

function line(fields: readonly Field[]): string {
  return `${fields.map(field).join(",")}\n`;
}

function field(value: Field): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet runs text that starts like a formula, quoted or not. An apostrophe makes it text.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function estimateFields(name: string, value: Estimate | null | undefined): Record<string, Field> {
  return {
    [name]: value?.mean,
    [`${name}_se`]: value?.standardError,
    [`${name}_low`]: value?.interval?.[0],
    [`${name}_high`]: value?.interval?.[1],
  };
}

function contestFields(row: Row): Record<string, Field> {
  const { division, entrant } = row;
  return {
    division,
    mark: markOf(row),
    entrant: entrant?.name,
    chosen: entrant && canonicalJson(entrant.chosen),
    tried: entrant?.tried,
    at_edge: entrant?.atEdge.join(" "),
    over: entrant?.over,
  };
}

function rowFields(board: Board, row: Row, metrics: readonly string[]): [string, Field][] {
  const parts: Record<string, Field>[] = [
    {
      stream: boardName(board),
      ranked_by: board.headline.id,
      rank: row.rank?.best,
      rank_worst: row.rank?.worst,
      method: row.spec.method.id,
      title: row.info.method.title,
      label: row.info.method.label,
      variant: row.variant,
      model: modelOf(row),
    },
    ...metrics.map((id) => estimateFields(id, row.metrics.get(id))),
    { ...estimateFields("difference", row.difference), difference_p: row.difference?.p },
    ...Object.entries(row.seeds).map(([status, seeds]) => ({ [`seeds_${status}`]: seeds.length })),
    {
      privileges: row.info.privileges.join(" "),
      state_bytes: row.cost?.stateBytes,
      gradient_evaluations: row.cost?.gradientEvaluations,
      seconds: row.cost?.seconds,
      tuning: row.info.tuning,
      presets: presetsOf(row)
        .map(({ values, origin }) => `${values} from ${origin}`)
        .join("; "),
      stream_title: board.info.stream.title,
    },
    board.contest ? contestFields(row) : {},
  ];
  return parts.flatMap((part) => Object.entries(part));
}

/** One line for each row of each stream's table, with every metric at full precision. */
export function toCsv({ boards }: Leaderboard): string {
  const metrics = unique(boards.flatMap((board) => board.metrics.map(({ id }) => id)));
  const rows = boards.flatMap((board) => board.rows.map((row) => rowFields(board, row, metrics)));
  const names = (rows.at(0) ?? []).map(([name]) => name);
  return [names, ...rows.map((fields) => fields.map(([, value]) => value))].map(line).join("");
}

/** Tidy curves, one value a line, a run at a time. */
export function* curvesToCsv(runs: readonly RunSummary[], source: RunSource): Generator<string> {
  yield line(["run", "stream", "method", "model", "seed", "status", "window", "task", "step", "curve", "value"]);
  for (const { id, spec, info, outcome } of inFixedOrder(runs)) {
    const model = modelOf({ info, ...remarksOf(outcome) });
    const run = [id, info.stream.label, info.method.label, model, spec.seed, outcome.status].map(field);
    const lines = source
      .windows(id)
      .flatMap(({ index, task, step, values }) =>
        Object.entries(values).map(([curve, value]) => `${run},${line([index, task, step, curve, value])}`),
      );
    yield lines.join("");
  }
}
