import type { Batch, Evaluation, SupervisedStream } from "@perennial/core";
import type { Assembly } from "../../run/assembly.ts";
import type { Ensemble } from "../../run/ensemble.ts";
import { type Examiner, testOf } from "./held-out.ts";

/** Tests the method within tasks, on all that it has met so far. */
export class Evaluator {
  /** In a stream of one task, 1 for each class that has been shown. */
  private readonly met: Int32Array | undefined;
  private readonly limit: number;

  constructor(
    readonly period: number,
    { scope, setup }: Assembly,
    private readonly stream: SupervisedStream,
    private readonly examiner: Examiner,
    private readonly ensemble: Ensemble,
  ) {
    this.met = stream.tasks === 1 ? scope.state.int32(stream.shape.outputs) : undefined;
    this.limit = setup.spec.scoring.testSamples ?? Number.POSITIVE_INFINITY;
  }

  meet({ size, labels }: Batch): void {
    if (this.met) for (let row = 0; row < size; row++) this.met[labels[row]] = 1;
  }

  /** Undefined while no test sample is of a class that has been met. */
  evaluate(steps: number, current: number): Evaluation | undefined {
    const { met, limit } = this;
    const counts = (label: number): boolean => !met || met[label] === 1;
    const tasks = Array.from({ length: current + 1 }, (_, index) => {
      const task = this.stream.task(index);
      this.ensemble.task = index;
      return this.examiner.itemize(testOf(task, "without --eval-every"), task.head ?? 0, limit, counts);
    });
    return tasks[0].labels.length > 0 ? { steps, tasks } : undefined;
  }
}
