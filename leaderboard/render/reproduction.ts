// Sets published runs beside the figures that they should reach.
import { type Estimate, estimate, mean } from "../../packages/report/src/stats/estimate.ts";
import { ABSENT, formatInterval } from "../../packages/report/src/tables/numbers.ts";
import { type ColumnOf, type Table, tabulate } from "../../packages/report/src/tables/table.ts";
import type { RunRecord } from "../../packages/store/src/index.ts";
import { hasModel, isExactly, meanOver, tasksText } from "../claims/contenders.ts";
import type { Figure, FigureSet } from "./figures.ts";

interface Finding extends Figure {
  readonly ours: Estimate | null;
  readonly verdict: "yes" | "no" | "not run";
}

const rounded = (value: number): string => value.toFixed(2);

/** NaN for a run that did not complete. */
function scoreOf({ outcome, windows, info }: RunRecord, { metric, tasks }: Figure): number {
  if (outcome.status !== "completed") return Number.NaN;
  const scale = info.metrics.find(({ id }) => id === metric)?.unit === "fraction" ? 100 : 1;
  return scale * (tasks ? meanOver(windows, metric, tasks) : outcome.metrics[metric]);
}

function findingOf(figure: Figure, runs: readonly RunRecord[]): Finding {
  const scores = runs
    .filter((run) => isExactly([run], "stream", figure.stream) && isExactly([run], "method", figure.method))
    .filter((run) => hasModel([run], figure.model))
    .map((run) => scoreOf(run, figure));
  const [low, high] = figure.accepted;
  // A run that did not complete makes the mean NaN, which is within no margin.
  const verdict = scores.length === 0 ? "not run" : mean(scores) >= low && mean(scores) <= high ? "yes" : "no";
  return { ...figure, ours: estimate(scores), verdict };
}

const COLUMNS: readonly ColumnOf<Finding>[] = [
  { heading: "Stream", cell: ({ stream }) => ({ text: stream, style: "code" }) },
  {
    heading: "Method",
    cell: ({ method, model }) => ({ text: model ? `${method} on ${model}` : method, style: "code" }),
  },
  { heading: "Metric", cell: ({ metric, tasks }) => ({ text: metric + (tasks ? `, ${tasksText(tasks)}` : "") }) },
  { heading: "Target", numeric: true, cell: ({ target }) => ({ text: rounded(target) }) },
  { heading: "Ours", numeric: true, cell: ({ ours }) => ({ text: ours ? rounded(ours.mean) : ABSENT }) },
  {
    heading: "95% interval",
    numeric: true,
    cell: ({ ours }) => ({ text: ours?.interval ? formatInterval(ours.interval, rounded) : ABSENT }),
  },
  { heading: "Seeds", numeric: true, cell: ({ ours }) => ({ text: String(ours?.n ?? 0) }) },
  {
    heading: "Within margin",
    cell: ({ verdict }) => ({ text: verdict, style: verdict === "yes" ? undefined : "best" }),
  },
];

export function reproductionTable({ title, source, figures }: FigureSet, runs: readonly RunRecord[]): Table {
  const findings = figures.map((figure) => findingOf(figure, runs));
  const tally = (wanted: Finding["verdict"]): number => findings.filter(({ verdict }) => verdict === wanted).length;
  return {
    title,
    subtitle: `Within the margin: ${tally("yes")}. Missed: ${tally("no")}. Not run: ${tally("not run")}.`,
    ...tabulate(findings, COLUMNS),
    notes: [`Targets: ${source}`],
  };
}
