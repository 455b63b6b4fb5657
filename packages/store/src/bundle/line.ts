import { z } from "zod";
import { canonicalJson } from "../identity.ts";
import type { MatrixCell, RunRecord, WindowRow } from "../records.ts";
import { columnSchema, decodeColumn, encodeCounts, encodeValues, lengthOf, tellingValues } from "./columns.ts";

export const BUNDLE_FORMAT = "perennial-bundle";
export const BUNDLE_VERSION = 2;

/** Of a curve or of scores given by a count. `export` writes them out, so that a line's size bounds its work. */
const MOST_EVEN_VALUES = 1000;

const text = z.string();
const count = z.int().min(0);
const byName = <Value extends z.ZodType>(value: Value): z.ZodRecord<z.ZodString, Value> => z.record(text, value);

const plugin = z.object({ id: text, version: z.number(), source: text.optional(), params: byName(z.json()) });
const paper = z.object({ authors: text, title: text, year: z.number(), url: text.optional() });
const pluginInfo = z.object({ label: text, title: text, paper: paper.optional() });
const cost = z.object({ seconds: z.number().min(0), stateBytes: count, gradientEvaluations: z.number().min(0) });
const remarks = {
  unmeasured: z
    .array(z.enum(["stateBytes", "gradientEvaluations"]))
    .max(2)
    .readonly()
    .optional(),
  module: text.optional(),
};

/** One run, as one line of a bundle. */
export const lineSchema = z.object({
  id: text.regex(/^[0-9a-f]+$/),
  spec: z.object({
    numerics: z.number(),
    track: z.enum(["supervised", "prediction", "control"]),
    stream: plugin,
    method: plugin,
    model: plugin.nullable(),
    metrics: z.array(plugin),
    data: byName(text),
    scoring: z.object({
      window: count.nullable(),
      heldOut: z.enum(["none", "needed", "all"]),
      testSamples: count.nullable(),
      evalEvery: z.int().min(1).optional(),
      tuning: z.literal(true).optional(),
    }),
    seed: count,
  }),
  info: z.object({
    stream: pluginInfo,
    method: pluginInfo,
    model: pluginInfo.nullable(),
    privileges: z.array(text),
    sameBits: z.boolean(),
    metrics: z.array(
      z.object({
        id: text,
        title: text,
        better: z.enum(["higher", "lower", "neither"]),
        unit: z.enum(["fraction", "number"]),
      }),
    ),
    extraMetrics: z.array(text).optional(),
    hiddenMetrics: z.array(text).optional(),
    headline: text,
    tuning: text,
  }),
  outcome: z.discriminatedUnion("status", [
    z.object({ status: z.literal("completed"), digest: text, metrics: byName(z.number()), cost, ...remarks }),
    z.object({ status: z.literal("diverged"), digest: text, step: count, cost, ...remarks }),
    z.object({ status: z.literal("failed"), error: text }),
  ]),
  provenance: z.object({ perennial: text, node: text, platform: text, cpu: text, backend: text, finishedAt: text }),
  windows: z.object({ index: columnSchema, task: columnSchema, step: columnSchema, curves: byName(columnSchema) }),
  matrix: z.object({ afterTask: columnSchema, testedTask: columnSchema, score: columnSchema }),
});

export type Line = z.infer<typeof lineSchema>;

export function encodeRun({ id, spec, info, outcome, provenance, windows, matrix }: RunRecord): string {
  const names = [...new Set(windows.flatMap(({ values }) => Object.keys(values)))];
  const curves = names.map((name) => [name, encodeValues(windows.map(({ values }) => values[name] ?? Number.NaN))]);
  // What a reviewer looks for comes first on the line.
  const fields = {
    id,
    outcome,
    spec,
    info,
    provenance,
    windows: {
      index: encodeCounts(windows.map(({ index }) => index)),
      task: encodeCounts(windows.map(({ task }) => task)),
      step: encodeCounts(windows.map(({ step }) => step)),
      curves: Object.fromEntries(curves),
    },
    matrix: {
      afterTask: encodeCounts(matrix.map(({ afterTask }) => afterTask)),
      testedTask: encodeCounts(matrix.map(({ testedTask }) => testedTask)),
      score: encodeValues(matrix.map(({ score }) => score)),
    },
  };
  return `{${Object.entries(fields).map(([name, value]) => `"${name}":${canonicalJson(value)}`)}}`;
}

export function decodeWindows({ windows }: Line): WindowRow[] {
  const [indices, tasks, steps] = [windows.index, windows.task, windows.step].map(decodeColumn);
  const curves = Object.entries(windows.curves).map(([name, column]) => ({ name, points: decodeColumn(column) }));
  return indices.map((index, i) => {
    const present = curves.filter(({ points }) => !Number.isNaN(points[i]));
    const values = Object.fromEntries(present.map(({ name, points }) => [name, points[i]]));
    return { index, task: tasks[i], step: steps[i], values };
  });
}

export function decodeMatrix({ matrix }: Line): MatrixCell[] {
  const [after, tested, scores] = [matrix.afterTask, matrix.testedTask, matrix.score].map(decodeColumn);
  return scores.map((score, i) => ({ afterTask: after[i], testedTask: tested[i], score }));
}

/** What is wrong with the columns of a line that has the right shape, if anything. */
export function columnProblem({ windows, matrix }: Line): string | undefined {
  const [counts, values] = [[windows.index, windows.task, windows.step], Object.values(windows.curves)];
  const cells = [matrix.afterTask, matrix.testedTask, matrix.score];
  if ([...values, matrix.score].some((column) => "from" in column && column.count > MOST_EVEN_VALUES)) {
    return `a curve or its scores are given by a count, which may be at most ${MOST_EVEN_VALUES} there`;
  }
  if (new Set([...counts, ...values].map(lengthOf)).size > 1) return "its curves differ in length";
  if (new Set(cells.map(lengthOf)).size > 1) return "the columns of its matrix differ in length";
  const [axes, curves] = [counts.map(tellingValues), values.map(tellingValues)];
  const [[indices], [after, tested, scores]] = [axes, cells.map(decodeColumn)];
  if (![...axes, after, tested].every((column) => column.every(Number.isSafeInteger))) {
    return "a window, task or step is not a whole number";
  }
  if (!scores.every(Number.isFinite) || curves.some((curve) => curve.some((point) => Math.abs(point) === Infinity))) {
    return "a value is not finite";
  }
  if (indices.some((index, i) => i > 0 && index <= indices[i - 1])) return "its windows are out of order";
  if (new Set(after.map((task, i) => `${task} ${tested[i]}`)).size < after.length) return "its matrix repeats a cell";
  return undefined;
}
