import { type Cost, canonicalJson, type RunSource } from "@perennial/store";
import { groupBy, unique } from "../collections.ts";
import { withoutStepSize } from "../command.ts";
import { byDivision } from "../divisions.ts";
import { type Board, boardName, type Row, rowName } from "../model.ts";
import { band, type Curves, meanCurves, meanMatrix } from "./curves.ts";
import type { Axis } from "./figure.ts";
import type { Markup } from "./html.ts";
import { heatMap, linePlot, scatterPlot } from "./plots.ts";
import { type Series, seriesAt } from "./series.ts";

/** More lines than this cannot be told apart in one plot. */
const MAX_SERIES = 16;
const BANDS = "Bands are one standard error.";
const BARS = "Bars are one standard error.";
const COSTS: readonly (readonly [keyof Cost, string])[] = [
  ["gradientEvaluations", "Gradient evaluations"],
  ["seconds", "Seconds"],
  ["stateBytes", "Bytes of state"],
];

/**
 * Ranked rows, cut down where they are too many: to the best of each method, if there are several, and then the best,
 * taken from each division in turn.
 */
function legible(rows: readonly Row[]): Row[] {
  const methods = groupBy(rows, ({ spec }) => spec.method.id);
  const few = rows.length > MAX_SERIES && methods.length > 1 ? methods.map(([best]) => best) : rows;
  const places = new Map(byDivision(few).flatMap((division) => division.map((row, place) => [row, place] as const)));
  const kept = few.toSorted((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0)).slice(0, MAX_SERIES);
  return few.filter((row) => kept.includes(row));
}

function omitted(shown: number, all: number): string {
  return shown < all ? ` Only the leading ${shown} of ${all} are drawn.` : "";
}

/** The plots of one table. A row looks the same in all of them, and its curves are read once. */
export class Figures {
  /** The rows that the plots of the whole table show. */
  readonly leaders: readonly Row[];
  readonly #board: Board;
  readonly #source: RunSource;
  readonly #scored: readonly Row[];
  readonly #curves: ReadonlyMap<Row, Curves>;

  constructor(board: Board, source: RunSource) {
    this.#board = board;
    this.#source = source;
    this.#scored = board.rows.filter(({ seeds }) => seeds.completed.length > 0);
    const shown = (row: Row): Curves =>
      new Map([...meanCurves(row, source)].filter(([name]) => !row.info.hiddenMetrics?.includes(name)));
    this.#curves = new Map(this.#scored.map((row) => [row, shown(row)]));
    this.leaders = legible(this.#scored);
  }

  /** `drawn` are the rows of the plot: those that are not leaders take the looks that follow the leaders'. */
  series(row: Row, drawn: readonly Row[] = []): Series {
    const { completed, diverged } = row.seeds;
    const name =
      rowName(row) +
      (diverged.length > 0 ? ` (${diverged.length} of ${completed.length + diverged.length} diverged)` : "");
    const index = unique([...this.leaders, ...drawn]).indexOf(row);
    return seriesAt(index, name, this.leaders.includes(row) ? "series" : "other");
  }

  /** The names of the curves that `rows` carry, metrics first. */
  curveNames(rows: readonly Row[]): string[] {
    const carried = unique(rows.flatMap((row) => [...(this.#curves.get(row)?.keys() ?? [])])).sort();
    return unique([...this.#board.metrics.map(({ id }) => id).filter((id) => carried.includes(id)), ...carried]);
  }

  isCommon(name: string): boolean {
    return [...this.#curves.values()].every((curves) => curves.has(name));
  }

  curve(name: string, rows: readonly Row[]): Markup {
    const carriers = rows.filter((row) => this.#curves.get(row)?.has(name));
    const drawn = legible(carriers);
    const traces = drawn.map((row) => ({
      series: this.series(row, drawn),
      points: this.#curves.get(row)?.get(name) ?? [],
    }));
    const metric = rows.flatMap(({ info }) => info.metrics).find(({ id }) => id === name);
    const title = metric?.title ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
    const banded = drawn.some(({ seeds }) => seeds.completed.length > 1);
    const detail = (banded ? BANDS : "One seed.") + omitted(drawn.length, carriers.length);
    const y = { title, unit: metric?.unit, logFrom: name.includes("step-size") ? 10 : undefined };
    return linePlot({ title, detail, context: boardName(this.#board) }, traces, {
      x: { title: "Steps", logFrom: Infinity },
      y,
    });
  }

  /** The ranking metric against each other metric that is no diagnostic, and against each cost. */
  tradeOffs(): Markup[] {
    const others = this.#board.metrics.slice(1).filter(({ better }) => better !== "neither");
    return [
      ...others.flatMap((metric) => this.#scatter(metric, (row) => row.metrics.get(metric.id)?.mean)),
      ...COSTS.flatMap(([part, title]) =>
        this.#scatter({ title, logFrom: 10 }, (row) => row.cost?.[part] ?? undefined),
      ),
    ];
  }

  #scatter(axis: Axis, position: (row: Row) => number | undefined): Markup[] {
    const { headline } = this.#board;
    const traces = this.leaders.flatMap((row) => {
      const [x, y] = [position(row), row.metrics.get(headline.id)];
      return x === undefined || y === undefined
        ? []
        : { series: this.series(row), points: [band(x, y.mean, y.standardError)] };
    });
    if (traces.every(({ points }) => points[0].x === 0)) return [];
    const title = `${headline.title} against ${axis.title.charAt(0).toLowerCase()}${axis.title.slice(1)}`;
    const detail =
      (this.#board.seeds.length > 1 ? BARS : "One seed.") + omitted(this.leaders.length, this.#scored.length);
    return [scatterPlot({ title, detail, context: boardName(this.#board) }, traces, { x: axis, y: headline })];
  }

  /** The ranking metric against the step size, with a line for each set of rows that differ in nothing else. */
  sensitivity(rows: readonly Row[]): Markup[] {
    const { headline } = this.#board;
    const stepSize = ({ spec }: Row): number => Number(spec.method.params.stepSize);
    const sweeps = groupBy(
      rows.filter((row) => row.runs.length > 0 && typeof row.spec.method.params.stepSize === "number"),
      ({ spec }) =>
        canonicalJson({ ...spec, seed: 0, method: { ...spec.method, params: { ...spec.method.params, stepSize: 0 } } }),
    ).filter(({ length }) => length > 1);
    const best = legible(sweeps.map(([row]) => row));
    const traces = sweeps
      .filter(([row]) => best.includes(row))
      .map((sweep, i) => ({
        series: seriesAt(i, withoutStepSize(rowName(sweep[0])), "sweep"),
        points: sweep
          .map((row) => {
            const score =
              row.seeds.diverged.length + row.seeds.failed.length > 0 ? undefined : row.metrics.get(headline.id);
            return band(stepSize(row), score?.mean ?? Number.NaN, score?.standardError ?? null);
          })
          .sort((a, b) => a.x - b.x),
      }));
    if (traces.length === 0) return [];
    const detail = `${BANDS} A cross marks a step size at which a seed diverged or failed.${omitted(traces.length, sweeps.length)}`;
    const axes = { x: { title: "Step size", logFrom: 10 }, y: headline, lowerIsBetter: headline.better === "lower" };
    return [linePlot({ title: "Sensitivity to the step size", detail, context: boardName(this.#board) }, traces, axes)];
  }

  matrix(row: Row): Markup[] {
    const { cells, side } = meanMatrix(row, this.#source);
    if (cells.length === 0) return [];
    const fractions = this.#board.headline.unit === "fraction" && cells.every(({ score }) => score >= 0 && score <= 1);
    const detail = `Blank cells were not computed.${side > 1 ? ` A cell averages ${side} tasks each way.` : ""}`;
    const caption = { title: `R matrix of ${rowName(row)}`, detail, context: boardName(this.#board) };
    return [heatMap(caption, cells, side, fractions ? "fraction" : "number")];
  }
}
