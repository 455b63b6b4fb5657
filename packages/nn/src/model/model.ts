import type { LayerSpec } from "../api/layers.ts";
import type { Matrix, Table, Trace } from "../api/matrix.ts";
import type { Batch, HiddenLayer, Inputs, LayerMatrix, MatrixEntries, Model, Shape, Vector } from "../api/model.ts";
import type { Rule, RunningMean, Scalar, Scalars, UnitValues } from "../api/rules.ts";
import type { LayerInfo, Tensor } from "../api/tensor.ts";
import { type ParameterStage, tableOf } from "../layers/layer.ts";
import { type Score, scoreSample } from "../layers/loss.ts";
import type { Pass } from "../layers/pass.ts";
import { targetsOf } from "../matrix/losses.ts";
import { TermMatrix } from "../matrix/matrix.ts";
import { compileRule } from "../rules/rule.ts";
import { FlatArray } from "../storage/flat-array.ts";
import { arrayCell, type Owner } from "../storage/owner.ts";
import { hiddenLayers } from "./hidden-layers.ts";
import { TransposedMatrix } from "./layer-matrix.ts";
import { plainMatrix, TracedOutputs } from "./matrices.ts";
import { Network } from "./network.ts";
import { TracedScalars, TracedUnits } from "./scalars.ts";
import { arrayOf, FlatVector } from "./vector.ts";

const vectors = new WeakMap<FlatArray, Vector>();

/** All who see a network see the same `weights` and `gradient`. */
function vectorOf(network: Network, array: FlatArray): Vector {
  const vector = vectors.get(array) ?? new FlatVector(network, array);
  vectors.set(array, vector);
  return vector;
}

/** A network as one plugin sees it: the state that the plugin asks for goes to that plugin's owner. */
export class BoundModel implements Model {
  readonly shape: Shape;
  readonly specs: readonly LayerSpec[];
  readonly layers: readonly LayerInfo[];
  readonly tensors: readonly Tensor[];
  readonly parameterCount: number;
  readonly weights: Vector;
  readonly gradient: Vector;
  readonly #network: Network;
  readonly #owner: Owner;
  readonly #score: Score = { loss: 0, prediction: 0 };
  #outputGradient = new Float32Array(0);

  constructor(network: Network, owner: Owner) {
    this.#network = network;
    this.#owner = owner;
    this.shape = network.shape;
    this.specs = network.specs;
    const { layout, weights, gradient } = network.storage;
    this.layers = layout.infos;
    this.tensors = layout.tensors;
    this.parameterCount = layout.parameterCount;
    this.weights = vectorOf(network, weights);
    this.gradient = vectorOf(network, gradient);
  }

  static networkOf(model: Model): Network {
    if (model instanceof BoundModel) return model.#network;
    throw new TypeError("Expected a model, such as the context's, a clone of it, or one from network().");
  }

  /** A new network, which is part of `owner`'s state. */
  static create(owner: Owner, make: () => Network): Model {
    return new BoundModel(
      owner.keep(make, ({ storage }) => storage),
      owner,
    );
  }

  /** `propose` runs `step`, leaves the weights as they were, and writes what it subtracted from them to `proposal`. */
  static proposer(model: Model, step: () => void): { readonly proposal: Vector; propose(): Vector } {
    const network = BoundModel.networkOf(model);
    const proposal = new FlatVector(network, new FlatArray(network.storage, false));
    return {
      proposal,
      propose() {
        network.propose(proposal.array, step);
        return proposal;
      },
    };
  }

  predict(batch: Inputs): Float32Array {
    return this.#network.forward(batch, false).outputs();
  }

  forward(batch: Inputs): Float32Array {
    return this.#network.forward(batch, true).outputs();
  }

  loss(batch: Batch): number {
    return this.#meanLoss(this.predict(batch), batch);
  }

  backward(batch: Batch): number {
    const outputs = this.forward(batch);
    if (this.#outputGradient.length < outputs.length) this.#outputGradient = new Float32Array(outputs.length);
    const loss = this.#meanLoss(outputs, batch, this.#outputGradient);
    this.#network.backward(this.#outputGradient, loss);
    this.#network.differentiated.scored(batch);
    return loss;
  }

  backwardFrom(outputGradient: ArrayLike<number>, loss?: number): void {
    this.#network.backward(outputGradient, loss);
  }

  trace(batch: Inputs, mode: "training" | "evaluation" = "training"): Trace {
    if (mode !== "training" && mode !== "evaluation")
      throw new TypeError('trace() takes "training" or "evaluation" as its mode.');
    return new TracedOutputs(this.#network, batch, mode === "training");
  }

  targets(batch: Batch): Matrix {
    return new TermMatrix(this.#network, targetsOf(this.shape, batch));
  }

  matrix(rows: number, columns: number, entries: MatrixEntries = 0): Matrix {
    return plainMatrix(this.#network, rows, columns, entries);
  }

  lastLoss(): number {
    const { loss } = this.#network;
    if (loss !== undefined) return loss;
    throw new Error(
      "The gradient came with no loss. Use backward(), or pass the loss to backwardFrom() beside the gradient.",
    );
  }

  curvature(into: Vector): void {
    const { weights } = this.#network.storage;
    const array = weights.fitting(arrayOf(into));
    weights.read();
    this.#network.differentiated.curvature(this.shape, array.write());
  }

  lastInputs(): Inputs {
    return this.#network.latest.inputs();
  }

  layerInputs(layer: number): Table {
    const pass = this.#network.latest;
    return this.#stage(pass, layer).inputs(pass.count);
  }

  layerOutputs(layer: number): Table {
    const pass = this.#network.latest;
    const { output, extent } = this.#stage(pass, layer);
    return tableOf(output.values, extent, pass.count);
  }

  layerOutputGradients(layer: number): Table {
    const pass = this.#network.differentiated;
    const { output, extent } = this.#stage(pass, layer);
    return tableOf(output.gradient ?? output.values, extent, pass.count);
  }

  hiddenLayers(): readonly HiddenLayer[] {
    return hiddenLayers(this.#network, this.#owner);
  }

  rule(rule: Rule): () => void {
    const network = this.#network;
    const compiled = compileRule(network.storage, rule);
    return () => network.apply(compiled);
  }

  vector(initial = 0): Vector {
    const vector = this.#owner.keep(
      () => new FlatVector(this.#network, new FlatArray(this.#network.storage, true)),
      ({ array }) => array,
    );
    if (initial !== 0) vector.fill(initial);
    return vector;
  }

  runningMean(decay: number): RunningMean {
    if (!(decay >= 0 && decay < 1))
      throw new RangeError(`runningMean() needs a decay from 0 to below 1, not ${decay}.`);
    const trace = this.vector();
    // The weight that the starting zero still has in the trace.
    const bias = this.scalar(1);
    return {
      trace,
      push(sample) {
        const share = typeof sample === "number" ? sample * (1 - decay) : sample.mul(1 - decay);
        return trace.set(trace.mul(decay).add(share)).div(bias.set(bias.mul(decay)).oneMinus());
      },
      reset() {
        trace.fill(0);
        bias.value = 1;
      },
    };
  }

  scalar(initial = 0): Scalar {
    return this.#scalars("network", 1, initial);
  }

  scalars(per: "layer" | "tensor", initial = 0): Scalars {
    if (per !== "layer" && per !== "tensor") {
      throw new TypeError(
        `scalars() takes "layer" or "tensor", not ${JSON.stringify(per)}. For one number, use scalar().`,
      );
    }
    return this.#scalars(per, per === "layer" ? this.layers.length : this.tensors.length, initial);
  }

  unitValues(initial = 0): UnitValues {
    const store = this.#owner.keep(
      () => new TracedUnits(this.#network.storage),
      (units) => units.cell(),
    );
    store.region.floats.fill(initial);
    return store;
  }

  layerMatrix(layer: number): LayerMatrix {
    return this.#owner.keep(
      () => new TransposedMatrix(this.#network.storage, layer),
      ({ region }) => arrayCell(region.floats),
    );
  }

  clone(): Model {
    const { workshop, shape, specs } = this.#network;
    const clone = BoundModel.create(this.#owner, () => new Network(workshop, shape, specs));
    clone.copyFrom(this);
    return clone;
  }

  copyFrom(source: Model): void {
    this.#network.storage.copyFrom(BoundModel.networkOf(source).storage);
  }

  #scalars(per: TracedScalars["per"], length: number, initial: number): TracedScalars {
    return new TracedScalars(
      per,
      this.#owner.keep(() => new Float64Array(length).fill(initial), arrayCell),
    );
  }

  #stage(pass: Pass, layer: number): ParameterStage {
    return pass.stages[this.#network.storage.layout.layer(layer).index];
  }

  #meanLoss(outputs: Float32Array, batch: Batch, gradient?: Float32Array): number {
    // A missing head would count as the first.
    const given = Math.min(batch.labels.length, (this.shape.heads && batch.heads?.length) ?? batch.size);
    if (given < batch.size)
      throw new RangeError(`A batch of ${batch.size} samples has labels or heads for only ${given}.`);
    let total = 0;
    for (let row = 0; row < batch.size; row++) {
      scoreSample(this.shape, outputs, batch, row, this.#score, gradient);
      total += this.#score.loss;
    }
    return total / batch.size;
  }
}
