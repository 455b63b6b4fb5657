// Finds the runs that a claim is about.
import { isDeepStrictEqual } from "node:util";
import { parseSpec } from "../../packages/harness/src/plan/spec.ts";
import { groupBy } from "../../packages/report/src/collections.ts";
import { mean, type Scores } from "../../packages/report/src/stats/estimate.ts";
import {
  canonicalJson,
  type MetricInfo,
  outcomeKey,
  type RunRecord,
  type RunSource,
  type RunSummary,
} from "../../packages/store/src/index.ts";
import type { Claim, Side, Stretch } from "./claim.ts";

/** Runs that differ in nothing but their seed. */
type Row = readonly RunSummary[];

export interface Contender {
  readonly label: string;
  /** One for each seed that judges the claim, and NaN where the run diverged. */
  readonly scores: Scores;
}

export interface Contest {
  readonly metric: MetricInfo;
  readonly sides: readonly Contender[];
}

export class NoRow extends Error {}

export const rowsOf = (runs: readonly RunSummary[]): Row[] =>
  groupBy(runs, ({ spec }) => canonicalJson({ ...spec, seed: 0 }));

/** Both sides of a claim, on the seeds that both have. */
export function contestOf(claim: Claim, rows: readonly Row[], source: RunSource): Contest {
  const onStream = rows.filter((row) => isExactly(row, "stream", claim.stream));
  if (onStream.length === 0) throw new NoRow(`the bundles have no run on ${claim.stream}`);
  const sides = [claim.first, claim.second].map(stretchOf);
  const found = sides.map((side) => rowNamed(side, onStream, source));
  const [{ info }] = found[0].row;
  const name = claim.metric ?? info.headline;
  const metric = info.metrics.find(({ id, better }) => id === name && better !== "neither");
  if (!metric) throw new Error(`its runs cannot be ranked by ${name}`);

  const seeds = found[0].row
    .map(({ spec }) => spec.seed)
    .filter((seed) => found[1].row.some(({ spec }) => spec.seed === seed))
    .sort((a, b) => a - b);
  if (seeds.length < 2) throw new NoRow("its rows share too few seeds for an interval");
  return {
    metric,
    sides: found.map(({ row, label }, at) => {
      const { model, tasks } = sides[at];
      const scoreOf = tasks && (({ id }: RunSummary) => meanOver(source.windows(id), metric.id, tasks));
      return {
        label: label + (model ? ` on ${model}` : "") + (tasks ? `, ${tasksText(tasks)}` : ""),
        scores: scoresOf(row, seeds, metric, scoreOf),
      };
    }),
  };
}

type Tasks = NonNullable<Stretch["tasks"]>;

export const tasksText = ([first, last]: Tasks): string =>
  first === last ? `task ${first}` : `tasks ${first}–${last}`;

/** The mean of a curve over the windows that end in these tasks. */
export function meanOver(windows: RunRecord["windows"], metric: string, tasks: Tasks): number {
  const chosen = windows.filter(({ task }) => task + 1 >= tasks[0] && task + 1 <= tasks[1]);
  const points = chosen.flatMap(({ values }) => values[metric] ?? []);
  if (points.length === 0) throw new Error(`a run has no ${metric} in ${tasksText(tasks)}`);
  return mean(points);
}

export const hasModel = (row: Row, model: string | undefined): boolean => !model || isExactly(row, "model", model);

const stretchOf = (side: Side): Stretch => (typeof side === "string" ? { method: side } : side);

function rowNamed({ method, model }: Stretch, all: readonly Row[], source: RunSource): { row: Row; label: string } {
  const rows = all.filter((row) => hasModel(row, model));
  const searches = source.searches();
  const wanted = parseSpec(method);
  const winners = searches.filter(({ name }) => isDeepStrictEqual(parseSpec(name), wanted)).map(outcomeKey);
  const isContest = searches.length > 0;
  const field = rows.filter((row) =>
    isContest ? winners.includes(outcomeKey(row[0])) : isExactly(row, "method", method),
  );
  if (field.length === 0) {
    throw new NoRow(`no row is ${method}. The stream has ${rows.map(([{ info }]) => info.method.label).join(" ")}`);
  }
  if (field.length > 1) throw new Error(`${field.length} unlike rows are called ${method}`);
  return { row: field[0], label: isContest ? method : field[0][0].info.method.label };
}

/** A label holds the parameters that were changed, so `text` must give all of those, and may spell out others. */
export const isExactly = ([{ spec, info }]: Row, kind: "stream" | "method" | "model", text: string): boolean =>
  includes(spec[kind], parseSpec(text)) && includes(parseSpec(text), parseSpec(info[kind]?.label ?? text));

function includes(whole: unknown, part: unknown): boolean {
  if (!isRecord(whole) || !isRecord(part)) return JSON.stringify(idOf(whole)) === JSON.stringify(idOf(part));
  return Object.entries(part).every(([key, value]) => includes(whole[key], value));
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A SPEC may name a wrapped plugin by its id alone. */
const idOf = (value: unknown): unknown => (isRecord(value) ? value.id : value);

function scoresOf(
  row: Row,
  seeds: readonly number[],
  metric: MetricInfo,
  scoreOf?: (run: RunSummary) => number,
): Scores {
  return seeds.map((seed) => {
    const run = row.find(({ spec }) => spec.seed === seed);
    const outcome = run?.outcome;
    if (run && scoreOf && outcome?.status === "completed") return scoreOf(run);
    if (outcome?.status === "diverged") return Number.NaN;
    const score = outcome?.status === "completed" ? outcome.metrics[metric.id] : undefined;
    if (score === undefined) throw new Error(`${row[0].info.method.label} has no ${metric.id} for seed ${seed}`);
    return score;
  });
}
