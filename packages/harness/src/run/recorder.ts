import {
  createRandom,
  type Evaluation,
  type Metric,
  type MetricDefinition,
  type Results,
  refuseAsync,
  type Scope,
  synchronous,
} from "@perennial/core";
import type { MatrixCell, WindowRow } from "@perennial/store";
import type { Disposal } from "./disposal.ts";
import { NoModel } from "./outsider.ts";
import type { RunSetup } from "./types.ts";

/** Feeds a run's metrics, and keeps its curves and its R matrix. */
export class Recorder<Step = unknown, Probe = unknown> {
  readonly definitions: readonly MetricDefinition[];
  /** Whether any metric reads evaluations. */
  readonly evaluates: boolean;
  /** The index of the metric that was last given a probe. */
  probing = 0;
  private readonly metrics: readonly Metric<Step, Probe>[];
  /** The indices of the metrics that look at every step. */
  private readonly observers: readonly number[];
  /** For each metric, its sum and its count: in the open window, and in the closed ones. */
  private readonly open: Float64Array;
  private readonly closed: Float64Array;
  private readonly kept: { windows: WindowRow[]; matrix: MatrixCell[] };

  constructor({ spec, lookup }: RunSetup, facts: object, scope: Scope, disposal: Disposal) {
    this.definitions = spec.metrics.map((metric) => lookup("metric", metric));
    this.metrics = spec.metrics.map(({ id, params }, index) =>
      scope.nest((own) => {
        const context = {
          params,
          stream: facts,
          state: own.state,
          random: createRandom([spec.seed, "metric", id], own),
        };
        // Planning has matched the metric to the track.
        return disposal.hold(
          id,
          synchronous(
            (this.definitions[index].create as (context: object) => Metric<Step, Probe>)(context),
            id,
            "create",
          ),
        );
      }),
    );
    for (const [index, metric] of this.metrics.entries()) {
      refuseAsync(metric, spec.metrics[index].id, ["observe", "probe", "summarize"]);
    }
    this.observers = this.metrics.flatMap(({ observe }, index) => (observe ? [index] : []));
    this.evaluates = this.metrics.some(({ evaluate }) => evaluate);
    this.open = scope.state.float64(2 * this.metrics.length);
    this.closed = scope.state.float64(2 * this.metrics.length);
    this.kept = scope.state.record<Recorder["kept"]>({ windows: [], matrix: [] });
  }

  get windows(): readonly WindowRow[] {
    return this.kept.windows;
  }

  get matrix(): readonly MatrixCell[] {
    return this.kept.matrix;
  }

  observe(step: Step): void {
    for (const index of this.observers)
      this.add(index, synchronous(this.metrics[index].observe?.(step), this.definitions[index].id, "observe"));
  }

  /** Ends a window. `reported` holds the method's own curves; a metric of the same name takes precedence. */
  closeWindow(task: number, step: number, reported: Readonly<Record<string, number>>, probe?: Probe): void {
    const values = { ...reported };
    for (const [index, metric] of this.metrics.entries()) {
      this.probing = index;
      if (probe !== undefined) this.add(index, this.probed(metric, this.definitions[index].id, probe));
      if (this.open[2 * index + 1] > 0)
        values[this.definitions[index].id] = this.open[2 * index] / this.open[2 * index + 1];
    }
    for (let index = 0; index < this.open.length; index++) this.closed[index] += this.open[index];
    this.open.fill(0);
    this.kept.windows.push({ index: this.windows.length, task, step, values: storable(Object.entries(values)) });
  }

  /** Its values get a row of their own unless a window has just ended, so no window's mean depends on the period. */
  addEvaluation(task: number, evaluation: Evaluation): void {
    const entries = this.metrics.map((metric, index) => {
      const value = metric.evaluate?.(evaluation);
      this.add(index, value, this.closed);
      return [this.definitions[index].id, value] as const;
    });
    const { windows } = this.kept;
    const shared = windows.at(-1)?.step === evaluation.steps ? windows.pop() : undefined;
    const values = { ...shared?.values, ...storable(entries) };
    windows.push({ index: windows.length, task, step: evaluation.steps, values });
  }

  /** Whether any metric reads this cell of the R matrix. */
  wants(afterTask: number, testedTask: number, tasks: number): boolean {
    return this.definitions.some(({ cells }) => cells?.(afterTask, testedTask, tasks));
  }

  addCell(cell: MatrixCell): void {
    if (Number.isFinite(cell.score)) this.kept.matrix.push(cell);
  }

  summarize(tasks: number): Record<string, number> {
    const scores = new Map(
      this.matrix.map(({ afterTask, testedTask, score }) => [`${afterTask} ${testedTask}`, score]),
    );
    const results: Results = {
      tasks,
      curve: (id) => this.windows.flatMap(({ values }) => values[id] ?? []),
      score: (afterTask, testedTask) => scores.get(`${afterTask} ${testedTask}`),
      mean: (id) => {
        const index = this.definitions.findIndex((definition) => definition.id === id);
        return this.closed[2 * index + 1] > 0 ? this.closed[2 * index] / this.closed[2 * index + 1] : undefined;
      },
    };
    return storable(
      this.definitions.map(({ id }, index) => {
        const metric = this.metrics[index];
        return [id, metric.summarize ? synchronous(metric.summarize(results), id, "summarize") : results.mean(id)];
      }),
    );
  }

  private probed(metric: Metric<Step, Probe>, id: string, probe: Probe): number | undefined {
    try {
      return synchronous(metric.probe?.(probe), id, "probe");
    } catch (error) {
      if (error instanceof NoModel) return undefined;
      throw error;
    }
  }

  private add(index: number, value: number | undefined, sums = this.open): void {
    if (value === undefined) return;
    sums[2 * index] += value;
    sums[2 * index + 1]++;
  }
}

/** JSON and SQLite hold neither NaN, infinity nor a negative zero. */
function storable(entries: readonly (readonly [string, number | undefined])[]): Record<string, number> {
  return Object.fromEntries(
    entries.flatMap(([id, value]) => (value !== undefined && Number.isFinite(value) ? [[id, value + 0]] : [])),
  );
}
