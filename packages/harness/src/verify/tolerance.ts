// How far a run that does not promise the same bits may lie from its repetition. docs/store.md has the measurements.
import { type MetricInfo, type RunInfo, remarksOf, type WindowRow } from "@perennial/store";
import type { RunResult } from "../run/types.ts";
import { firstDifference } from "./difference.ts";

/** For the metric that ranks: five points of a fraction, and a tenth of any other number. */
const TOLERANCE = { fraction: 0.05, number: 0.1 };
/** Other figures are often differences of two scores, or rest on fewer samples. */
const WIDER = 2;
/** Where the digests agree, only the last bits of a summary can differ. */
const ROUNDING = 1e-6;
/** A window may hold a handful of samples, so a curve is compared by its means over so many stretches. */
const STRETCHES = 4;

type Unit = MetricInfo["unit"];

/** By how many tolerances the stored figure lies above the one that was found. */
export function excess(stored: number, found: number, unit: Unit): number {
  return stored === found ? 0 : (stored - found) / (TOLERANCE[unit] * (unit === "number" ? Math.abs(found) : 1));
}

export const headlineOf = ({ metrics, headline }: RunInfo): MetricInfo =>
  metrics.find(({ id }) => id === headline) as MetricInfo;

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Says how two figures differ, if by more than `width` tolerances or if one is missing. */
function beyond(
  place: string,
  stored: number | undefined,
  found: number | undefined,
  unit: Unit,
  width: number,
): string[] {
  if (stored !== undefined && found !== undefined && Math.abs(excess(stored, found, unit)) <= width) return [];
  const difference = firstDifference(stored, found, place);
  return difference ? [`${difference}, which is beyond the tolerance`] : [];
}

/** Diagnostics, such as the norm of one gradient, are too chaotic to compare, and rank nothing. */
const compared = ({ metrics, headline }: RunInfo): MetricInfo[] =>
  metrics.filter(({ id, better }) => better !== "neither" || id === headline);

/** The first figure of each part that is beyond its tolerance. `info` must come from the plugins, not from the bundle. */
export function resultExcesses(stored: RunResult, found: RunResult, info: RunInfo): string[] {
  const [ours, theirs] = [stored.outcome, found.outcome];
  const claims = ({ outcome }: RunResult): object => ({
    status: outcome.status,
    ...remarksOf(outcome),
    ...(outcome.status === "completed" && { metrics: Object.keys(outcome.metrics).sort().join(", ") }),
  });
  const claim = firstDifference(claims(stored), claims(found), "outcome");
  if (claim) return [claim];
  // The step at which numbers overflow is as chaotic as anything, and such a run has no score.
  if (ours.status !== "completed" || theirs.status !== "completed") return [];
  const isRepeated = ours.digest === theirs.digest;
  const metrics = (isRepeated ? info.metrics : compared(info)).flatMap(({ id, unit }) => {
    const width = isRepeated ? ROUNDING : id === info.headline ? 1 : WIDER;
    return beyond(`outcome.metrics.${id}`, ours.metrics[id], theirs.metrics[id], unit, width);
  });
  const costs = (["stateBytes", "gradientEvaluations"] as const).flatMap((part) =>
    beyond(`outcome.cost.${part}`, ours.cost[part], theirs.cost[part], "number", 1),
  );
  const curves = isRepeated
    ? [firstDifference(stored.windows, found.windows, "windows") ?? []].flat()
    : curveExcesses(stored.windows, found.windows, info);
  const cells = matrixExcesses(stored, found, isRepeated ? ROUNDING : WIDER);
  return [metrics, costs, curves, cells].flatMap((part) => part.slice(0, 1));
}

export function curveExcesses(stored: readonly WindowRow[], found: readonly WindowRow[], info: RunInfo): string[] {
  const last = beyond("the last window's step", stored.at(-1)?.step, found.at(-1)?.step, "number", 1);
  const means = compared(info).flatMap(({ id, unit }) => {
    const curves = [stored, found].map((windows) => windows.flatMap(({ values }) => values[id] ?? []));
    const count = Math.max(1, Math.min(STRETCHES, ...curves.map(({ length }) => length)));
    return Array.from({ length: count }, (_, at) => {
      const [ours, theirs] = curves.map((curve) => {
        const stretch = curve.slice((at * curve.length) / count, ((at + 1) * curve.length) / count);
        return stretch.length > 0 ? mean(stretch) : undefined;
      });
      return beyond(`the mean of ${id} in stretch ${at + 1} of ${count}`, ours, theirs, unit, WIDER);
    }).flat();
  });
  return [...last, ...means].slice(0, 1);
}

/** A single cell can move by twenty points, so it is the mean distance that counts. */
function matrixExcesses(stored: RunResult, found: RunResult, width: number): string[] {
  const [ours, theirs] = [stored, found].map(
    ({ matrix }) =>
      new Map(matrix.map(({ afterTask, testedTask, score }) => [`R[${afterTask}][${testedTask}]`, score])),
  );
  const unpaired = [...ours.keys(), ...theirs.keys()].find((cell) => ours.has(cell) !== theirs.has(cell));
  if (unpaired) return beyond(`matrix.${unpaired}`, ours.get(unpaired), theirs.get(unpaired), "number", width);
  const unit = found.matrix.every(({ score }) => score >= 0 && score <= 1) ? "fraction" : "number";
  const distance = mean([...theirs].map(([cell, score]) => Math.abs(excess(ours.get(cell) as number, score, unit))));
  return distance > width ? ["the cells of its R matrix are on average beyond the tolerance"] : [];
}
