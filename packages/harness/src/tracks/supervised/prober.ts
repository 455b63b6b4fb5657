import {
  type Batch,
  BoundModel,
  createRandom,
  type Inputs,
  inputSize,
  type Model,
  type Network,
  Scope,
  type SupervisedProbe,
  type SupervisedStream,
  type Task,
} from "@perennial/core";
import type { Assembly, Cast } from "../../run/assembly.ts";
import { NoModel } from "../../run/outsider.ts";
import type { Recorder } from "../../run/recorder.ts";
import { CHUNK } from "./held-out.ts";
import type { Learning } from "./learner.ts";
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
  /** The task of each sample, for batches that are not all of the current one. */
  private readonly origins = new WeakMap<Inputs, ArrayLike<number>>();
  /** The indices of the metrics that have read the model. */
  private readonly readers = new Set<number>();

  constructor(
    private readonly assembly: Assembly,
    private readonly stream: SupervisedStream,
    private readonly cast: Cast,
    private readonly learner: Learning,
    private readonly recorder: Pick<Recorder, "definitions" | "probing">,
  ) {}

  probe(moment: Moment): SupervisedProbe {
    const model = once(() => this.copy());
    const warn = (): void => this.warnOfModel();
    const batch = once(() => this.spreadOver(moment.task, BATCH_SAMPLES));
    return {
      steps: moment.steps,
      get model() {
        const copy = model();
        warn();
        return copy;
      },
      predict: (inputs) => this.predict(inputs, moment.taskIndex),
      get batch() {
        return batch();
      },
      samples: (from, count) => {
        if (from === "task") return this.spreadOver(moment.task, count);
        return from === "past" ? this.past(moment, count) : this.next(moment, count);
      },
    };
  }

  /** Stored runs rest on what `model` is, so a metric that may be misled by it is told, and gets the same. */
  private warnOfModel(): void {
    const { probing, definitions } = this.recorder;
    if (this.readers.has(probing)) return;
    this.readers.add(probing);
    const { spec, onNotice } = this.assembly.setup;
    const { id, better } = definitions[probing];
    // The built-in diagnostics are about the network itself.
    const predictsItself = this.assembly.outsider?.predictsItself ?? "predict" in this.cast.method.hooks;
    if (!predictsItself || (better === "neither" && !spec.metrics[probing].source)) return;
    onNotice?.(
      `${id} reads probe.model, but ${spec.method.id} has a predict of its own and may not use or train that model. ` +
        "To measure the method's predictions, call probe.predict(batch).",
    );
  }

  /** The method is shown a copy without labels, one task's samples at a time. */
  private predict(batch: Inputs, current: number): Float32Array {
    const { shape } = this.stream;
    const { ensemble } = this.cast;
    const width = inputSize(shape);
    const taskOf = (row: number): number => this.origins.get(batch)?.[row] ?? current;
    const outputs = new Float32Array(batch.size * shape.outputs);
    for (let first = 0, size = 0; first < batch.size; first += size) {
      size = 1;
      while (size < CHUNK && first + size < batch.size && taskOf(first + size) === taskOf(first)) size++;
      ensemble.task = taskOf(first);
      const own = this.learner.predict({ size, inputs: batch.inputs.slice(first * width, (first + size) * width) });
      outputs.set(own.subarray(0, size * shape.outputs), first * shape.outputs);
    }
    ensemble.task = current;
    return outputs;
  }

  private copy(): Model {
    if (this.assembly.learned().length === 0) throw new NoModel();
    const network = BoundModel.networkOf(this.cast.method.model);
    this.spare ??= this.assembly.spare(network);
    // Its noise generators too, or a probe with dropout would depend on whether the run had been resumed.
    this.spare.storage.restore(network.storage.save());
    const scope = new Scope();
    scope.close();
    return new BoundModel(this.spare, scope);
  }

  private spreadOver(task: Task, count: number): Batch {
    return this.read(task, count, 0, spread(task.train.count, count));
  }

  private next({ taskIndex, task, shown }: Moment, count: number): Batch | undefined {
    if (shown < task.train.count) return this.read(task, count, shown);
    if (taskIndex + 1 === this.stream.tasks) return undefined;
    const batch = this.read(this.stream.task(taskIndex + 1), count, 0);
    this.origins.set(batch, new Int32Array(batch.size).fill(taskIndex + 1));
    return batch;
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
    this.origins.set(reader.batch, times.map(Math.floor));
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
