import type { Inputs } from "../api/model.ts";
import type { Tensor } from "../api/tensor.ts";
import { Pass } from "../layers/pass.ts";
import type { Stack } from "../layers/stack.ts";
import { copied, zeros } from "../matrix/floats.ts";
import { addToTensor } from "../matrix/tensor-terms.ts";
import { type Leaf, type Recipient, Term } from "../matrix/term.ts";
import { Selection } from "../storage/selection.ts";
import type { Storage } from "../storage/storage.ts";

/** With unchanged weights, a network keeps so many passes, and a trace of an earlier one cannot go backward. */
const MOST_PASSES = 8;

/** What traces need of their network. */
export interface Runner {
  readonly storage: Storage;
  /** The pass that holds the gradient's factors, which is dear to take away. */
  busy(): Pass | undefined;
  /** Runs `batch` forward in a pass of the caller's own. */
  run(pass: Pass, batch: Inputs, training: boolean): void;
  /** `samples` is how many of its rows the loss came from. */
  differentiate(
    pass: Pass,
    outputGradient: Float32Array,
    featureGradients: ReadonlyMap<number, Float32Array>,
    samples: number,
  ): void;
  noteLoss(loss: number, add: boolean): void;
}

/** Traces that go through the network together. */
interface Group {
  readonly training: boolean;
  size: number;
  /** Called once the pass has run. */
  readonly readers: (() => void)[];
  ran?: { readonly pass: Pass; readonly changes: number; readonly outputs: Float32Array };
}

/** The rows of one trace in its group. */
interface Rows {
  readonly group: Group;
  readonly first: number;
  readonly size: number;
}

/** A gradient at the outputs, or at the inputs of `layer`. */
type Share = { readonly rows: Rows; readonly layer?: number; readonly gradient: Term };

/**
 * The passes behind a network's traces. Traces wait until their numbers are wanted, and then share one pass, so that a
 * loss over several batches costs no more than one over as many samples. Where samples affect each other, or draw
 * noise, each trace has a pass of its own at once.
 */
export class Traces implements Recipient {
  private waiting: Group | undefined;
  private inputs = new Float32Array(0);
  private readonly inputSize: number;
  /** Each pass with the group that it holds, the oldest first. */
  private readonly passes = new Map<Pass, Group>();
  private shares: Share[] = [];
  private tensorShares: { readonly tensor: Tensor; readonly gradient: Term }[] = [];

  constructor(
    private readonly stack: Stack,
    private readonly runner: Runner,
  ) {
    const { height, width, channels } = stack.input;
    this.inputSize = height * width * channels;
  }

  /** The outputs for `batch`, and the means to get any layer's inputs. */
  add(batch: Inputs, training: boolean): { outputs: Term; features(layer: number): Term } {
    if (this.waiting?.training !== training) this.flush();
    const group = this.waiting ?? { training, size: 0, readers: [] };
    this.waiting = group;
    const rows = { group, first: group.size, size: batch.size };
    this.stage(batch, group.size);
    group.size += batch.size;
    if (this.stack.modal || this.runner.storage.weights.exposed) this.flush();
    const columns = this.stack.layers[this.stack.layers.length - 1].output.channels;
    const outputs = this.term("trace", rows, columns, () => {
      if (this.waiting === group) this.flush();
      return group.ran?.outputs ?? new Float32Array(0);
    });
    return { outputs, features: (layer) => this.features(rows, layer) };
  }

  /** Runs the traces that wait. */
  flush(): void {
    const group = this.waiting;
    if (!group) return;
    this.waiting = undefined;
    if (group.size === 0) return;
    const { runner } = this;
    const pass = this.passFor(group);
    runner.run(pass, { size: group.size, inputs: this.inputs }, group.training);
    group.ran = { pass, changes: runner.storage.weights.changes, outputs: copied(pass.outputs()) };
    for (const read of group.readers) read();
  }

  leafOf(tensor: Tensor): Leaf {
    return { recipient: this, take: (gradient) => this.tensorShares.push({ tensor, gradient }) };
  }

  conclude(loss: number, add: boolean): void {
    const { runner } = this;
    const { storage } = runner;
    const groups = new Set(this.shares.filter(({ rows }) => rows.size > 0).map(({ rows }) => rows.group));
    // Everything is computed first, since a share may read the gradient that is about to change.
    const jobs = [...groups].map((group) => this.gradientsOf(group));
    for (const [index, job] of jobs.entries()) {
      const earlier = add || index > 0 ? storage.temporary(0) : undefined;
      earlier?.copyFrom(storage.gradient);
      runner.differentiate(...job);
      if (earlier) storage.gradient.addScaled(earlier, 1);
    }
    if (!add && jobs.length === 0) storage.gradient.fill(0);
    for (const { tensor, gradient } of this.tensorShares) addToTensor(storage.gradient, tensor, gradient, 1);
    runner.noteLoss(loss, add);
  }

  reset(): void {
    this.shares = [];
    this.tensorShares = [];
  }

  private stage(batch: Inputs, first: number): void {
    const { size } = batch;
    const selection = Selection.of(batch);
    const [start, length] = [first * this.inputSize, size * this.inputSize];
    const fits = selection ? size === 0 || selection.width === this.inputSize : batch.inputs?.length >= length;
    if (!(Number.isInteger(size) && size >= 0 && fits)) {
      throw new RangeError(`trace() takes a batch whose samples have ${this.inputSize} inputs each.`);
    }
    if (this.inputs.length < start + length) {
      const larger = new Float32Array(2 * (start + length));
      larger.set(this.inputs);
      this.inputs = larger;
    }
    if (selection) selection.copyTo(this.inputs.subarray(start), this.inputSize);
    else this.inputs.set(batch.inputs.subarray(0, length), start);
  }

  /** `all` gives the numbers of the whole group. */
  private term(operation: string, rows: Rows, columns: number, all: () => Float32Array, layer?: number): Term {
    const { first, size } = rows;
    const leaf = { recipient: this, take: (gradient: Term) => this.shares.push({ rows, layer, gradient }) };
    const compute = (): Float32Array => all().subarray(first * columns, (first + size) * columns);
    return new Term({ operation, rows: size, columns, operands: [], compute, leaf });
  }

  private features(rows: Rows, layer: number): Term {
    const { group } = rows;
    let values: Float32Array = new Float32Array(0);
    const read = (): void => {
      values = this.heldPass(group, "give its features").features(layer);
    };
    if (this.waiting === group) group.readers.push(read);
    else if (group.size > 0) read();
    const all = (): Float32Array => {
      if (this.waiting === group) this.flush();
      return values;
    };
    return this.term("features", rows, this.anyPass().featureCount(layer), all, layer);
  }

  private gradientsOf(group: Group): Parameters<Runner["differentiate"]> {
    const shares = this.shares.filter(({ rows }) => rows.group === group);
    const byLayer = new Map<number | undefined, Float32Array>();
    for (const { rows, layer, gradient } of shares) {
      const { values, columns } = gradient;
      const sum = byLayer.get(layer) ?? zeros(group.size * columns);
      byLayer.set(layer, sum);
      for (let at = 0, to = rows.first * columns; at < values.length; at++) sum[to++] += values[at];
    }
    if (this.waiting === group) this.flush();
    const pass = this.heldPass(group, "go backward");
    const { weights } = this.runner.storage;
    if (!weights.exposed && weights.changes !== group.ran?.changes) {
      throw new Error(
        "The weights were written to after trace(), so that trace cannot go backward. Trace again, or detach() it.",
      );
    }
    const outputGradient = byLayer.get(undefined) ?? new Float32Array(group.ran?.outputs.length ?? 0);
    byLayer.delete(undefined);
    const samples = [...new Set(shares.map(({ rows }) => rows))].reduce((count, { size }) => count + size, 0);
    return [pass, outputGradient, byLayer as Map<number, Float32Array>, samples];
  }

  private heldPass(group: Group, use: string): Pass {
    const pass = group.ran?.pass;
    if (pass && this.passes.get(pass) === group) return pass;
    throw new Error(
      `This trace is too old to ${use}: a model keeps ${MOST_PASSES} passes, and only until its weights change. Trace again.`,
    );
  }

  /** One that tells the sizes of the layers' inputs. */
  private anyPass(): Pass {
    if (this.passes.size === 0)
      this.passes.set(new Pass(this.stack, this.runner.storage, 1), { training: false, size: 0, readers: [] });
    return this.passes.keys().next().value as Pass;
  }

  private passFor(group: Group): Pass {
    const { passes, runner } = this;
    const { changes, exposed } = runner.storage.weights;
    // Nobody hears when exposed weights change, so their passes take turns.
    const isSpent = ([pass, { ran }]: [Pass, Group]): boolean =>
      pass !== runner.busy() && (!ran || (!exposed && ran.changes !== changes));
    const held = [...passes];
    const old = (held.find(isSpent) ?? (held.length < MOST_PASSES ? undefined : held[0]))?.[0];
    if (old) passes.delete(old);
    const fits = old && old.capacity >= group.size;
    const pass = fits ? old : new Pass(this.stack, runner.storage, Math.max(group.size, 2 * (old?.capacity ?? 0)));
    passes.set(pass, group);
    return pass;
  }
}
