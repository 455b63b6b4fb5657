import {
  type Batch,
  BoundModel,
  createRandom,
  type Model,
  type Network,
  Scope,
  type SupervisedProbe,
  type SupervisedStream,
  type Task,
} from "@perennial/core";
import type { Assembly } from "../../run/assembly.ts";
import { Reader, spread } from "./reader.ts";

const BATCH_SAMPLES = 32;

/** Where the loop stands at the end of a window. */
export interface Moment {
  readonly steps: number;
  readonly taskIndex: number;
  readonly task: Task;
  /** How many of the task's samples have been shown at least once. */
  readonly shown: number;
}

/** Makes what metrics see at the end of a window. Nothing is copied or read until one of them asks for it. */
export class Prober {
  private spare: Network | undefined;

  constructor(
    private readonly assembly: Assembly,
    private readonly stream: SupervisedStream,
    private readonly network: Network,
  ) {}

  probe(moment: Moment): SupervisedProbe {
    const model = once(() => this.copy());
    const batch = once(() => this.spreadOver(moment.task, BATCH_SAMPLES));
    return {
      steps: moment.steps,
      get model() {
        return model();
      },
      get batch() {
        return batch();
      },
      samples: (from, count) => {
        if (from === "task") return this.spreadOver(moment.task, count);
        return from === "past" ? this.past(moment, count) : this.next(moment, count);
      },
    };
  }

  private copy(): Model {
    this.spare ??= this.assembly.spare(this.network);
    // Its noise generators too, or a probe with dropout would depend on whether the run had been resumed.
    this.spare.storage.restore(this.network.storage.save());
    const scope = new Scope();
    scope.close();
    return new BoundModel(this.spare, scope);
  }

  private spreadOver(task: Task, count: number): Batch {
    return this.read(task, count, 0, spread(task.train.count, count));
  }

  private next({ taskIndex, task, shown }: Moment, count: number): Batch | undefined {
    if (shown < task.train.count) return this.read(task, count, shown);
    return taskIndex + 1 < this.stream.tasks ? this.read(this.stream.task(taskIndex + 1), count, 0) : undefined;
  }

  /** Every finished task is as likely as any other, and the current one counts by the share of it that was shown. */
  private past({ steps, taskIndex, task, shown }: Moment, count: number): Batch {
    const random = createRandom([this.assembly.setup.spec.seed, "past", steps]);
    const elapsed = taskIndex + shown / task.train.count;
    const times = Float64Array.from({ length: count }, () => random.uniform() * elapsed).sort();
    const reader = new Reader(this.stream.shape, count);
    let [sourceIndex, source] = [taskIndex, task];
    for (const time of times) {
      if (Math.floor(time) !== sourceIndex) {
        sourceIndex = Math.floor(time);
        source = this.stream.task(sourceIndex);
      }
      reader.append(source.train, source.head ?? 0, Math.floor((time - sourceIndex) * source.train.count));
    }
    return reader.batch;
  }

  private read({ train, head = 0 }: Task, count: number, first: number, order?: Int32Array): Batch {
    const reader = new Reader(this.stream.shape, count);
    reader.read(train, head, first, order);
    return reader.batch;
  }
}

function once<Made>(make: () => Made): () => Made {
  let made: Made | undefined;
  return () => {
    made ??= make();
    return made;
  };
}
