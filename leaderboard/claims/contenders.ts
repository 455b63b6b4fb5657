// Finds the runs that a claim is about.
import { parseSpec } from "../../packages/harness/src/plan/spec.ts";
import { groupBy } from "../../packages/report/src/collections.ts";
import { oriented } from "../../packages/report/src/model.ts";
import { estimate, mean, type Scores } from "../../packages/report/src/stats/estimate.ts";
import { lostSeeds } from "../../packages/report/src/stats/ranks.ts";
import {
  canonicalJson,
  type MetricInfo,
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
  /** The number of rows that it was the best of, if it was chosen here. */
  readonly among?: number;
}

export interface Contest {
  readonly metric: MetricInfo;
  readonly sides: readonly Contender[];
}

export class NoRow extends Error {}

export const rowsOf = (runs: readonly RunSummary[]): Row[] =>
  groupBy(runs, ({ spec }) => canonicalJson({ ...spec, seed: 0 }));

/** Both sides of a claim, on the seeds that all their rows have. */
export function contestOf(claim: Claim, rows: readonly Row[], source: RunSource): Contest {
  const onStream = rows.filter((row) => isExactly(row, "stream", claim.stream));
  if (onStream.length === 0) throw new NoRow(`the bundles have no run on ${claim.stream}`);
  const sides = [claim.first, claim.second];
  const fields = sides.map((side) => fieldOf(side, onStream));
  const [{ info }] = fields[0][0];
  const name = claim.metric ?? info.headline;
  const metric = info.metrics.find(({ id, better }) => id === name && better !== "neither");
  if (!metric) throw new Error(`its runs cannot be ranked by ${name}`);

  const seeds = fields[0][0]
    .map(({ spec }) => spec.seed)
    .filter((seed) => fields.flat().every((row) => row.some(({ spec }) => spec.seed === seed)))
    .sort((a, b) => a - b);
  const choosing = seeds.splice(0, fields.some(({ length }) => length > 1) ? Math.ceil(seeds.length / 3) : 0);
  if (seeds.length < 2) throw new NoRow("its rows share too few seeds for an interval");
  return {
    metric,
    sides: fields.map((field, at) => {
      const row = bestOf(field, choosing, metric);
      const among = field.length > 1 ? field.length : undefined;
      const { model, tasks }: Partial<Stretch> = isStretch(sides[at]) ? sides[at] : {};
      const label = row[0].info.method.label + (model ? ` on ${model}` : "") + (tasks ? `, ${tasksText(tasks)}` : "");
      const scoreOf = tasks && (({ id }: RunSummary) => meanOver(source.windows(id), metric.id, tasks));
      return { label, scores: scoresOf(row, seeds, metric, scoreOf), among };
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

const isStretch = (side: Side): side is Stretch => typeof side !== "string" && "method" in side;

function fieldOf(side: Side, rows: readonly Row[]): Row[] {
  if (isStretch(side)) {
    const onModel = rows.filter((row) => hasModel(row, side.model));
    return fieldOf(side.method, onModel);
  }
  const exact = typeof side === "string";
  const text = exact ? side : side.best;
  const field = rows.filter((row) => (exact ? isExactly : hasAtLeast)(row, "method", text));
  if (field.length === 0) {
    throw new NoRow(`no row is ${text}. The stream has ${rows.map(([{ info }]) => info.method.label).join(" ")}`);
  }
  if (exact && field.length > 1) throw new Error(`${field.length} unlike rows are called ${text}`);
  return field;
}

const hasAtLeast = ([{ spec }]: Row, kind: "stream" | "method" | "model", text: string): boolean =>
  includes(spec[kind], parseSpec(text));

/** A label holds the parameters that were changed, so `text` must give all of those, and may spell out others. */
export const isExactly = (row: Row, kind: "stream" | "method" | "model", text: string): boolean =>
  hasAtLeast(row, kind, text) && includes(parseSpec(text), parseSpec(row[0].info[kind]?.label ?? text));

function includes(whole: unknown, part: unknown): boolean {
  if (!isRecord(whole) || !isRecord(part)) return JSON.stringify(idOf(whole)) === JSON.stringify(idOf(part));
  return Object.entries(part).every(([key, value]) => includes(whole[key], value));
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** A SPEC may name a wrapped plugin by its id alone. */
const idOf = (value: unknown): unknown => (isRecord(value) ? value.id : value);

/** As a leaderboard sorts: fewest lost seeds first, then by mean. */
function bestOf(field: readonly Row[], seeds: readonly number[], metric: MetricInfo): Row {
  const standings = field.map((row) => {
    const scores = oriented(scoresOf(row, seeds, metric), metric);
    return { row, lost: lostSeeds(scores), mean: estimate(scores)?.mean ?? 0 };
  });
  return standings.sort((a, b) => a.lost - b.lost || b.mean - a.mean)[0].row;
}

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
