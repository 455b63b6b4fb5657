import { TransposedMatrix } from "./layer-matrix.ts";
import { type ParameterStage, tableOf } from "./layers/layer.ts";
import type { LayerSpec } from "./layers/specs.ts";
import { type Score, scoreSample } from "./loss.ts";
import { Network } from "./network.ts";
import { arrayCell, type Cell, type Owner } from "./owner.ts";
import type { Pass } from "./pass.ts";
import { Proposal } from "./proposal.ts";
import { compileRule } from "./rules/rule.ts";
import { ScalarStore, UnitStore } from "./rules/stores.ts";
import type { Rule, RunningMean, Scalar, Scalars, UnitValues } from "./rules/types.ts";
import type { Batch, Inputs, LayerInfo, LayerMatrix, Model, Shape, Table, Tensor, Vector } from "./types.ts";
import { FlatVector } from "./vector.ts";

const itself = (cell: Cell): Cell => cell;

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
    this.layers = network.layout.infos;
    this.tensors = network.layout.tensors;
    this.parameterCount = network.layout.parameterCount;
    this.weights = network.weights;
    this.gradient = network.gradient;
  }

  static networkOf(model: Model): Network {
    if (model instanceof BoundModel) return model.#network;
    throw new TypeError("Expected a model, such as the context's, a clone of it, or one from network().");
  }

  /** A new network, which is part of `owner`'s state. */
  static create(owner: Owner, make: () => Network): Model {
    return new BoundModel(owner.keep(make, itself), owner);
  }

  /** `propose` runs `step`, leaves the weights as they were, and writes what it subtracted from them to `proposal`. */
  static proposer(model: Model, step: () => void): { readonly proposal: Vector; propose(): Vector } {
    const network = BoundModel.networkOf(model);
    const proposal = new FlatVector(network, false);
    return {
      proposal,
      propose() {
        Proposal.capture(network, proposal, step);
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
    this.#network.backward(this.#outputGradient);
    this.#network.differentiated.scored(batch);
    return loss;
  }

  backwardFrom(outputGradient: ArrayLike<number>): void {
    this.#network.backward(outputGradient);
  }

  curvature(into: Vector): void {
    const vector = this.#network.weights.fitting(into);
    this.#network.settle();
    vector.beforeWrite();
    this.#network.differentiated.curvature(this.shape, vector.region.address);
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

  rule(rule: Rule): () => void {
    return compileRule(this.#network, rule);
  }

  vector(initial = 0): Vector {
    const vector = this.#owner.keep(() => new FlatVector(this.#network), itself);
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
      () => new UnitStore(this.#network),
      ({ region }) => arrayCell(region.floats),
    );
    store.region.floats.fill(initial);
    return store;
  }

  layerMatrix(layer: number): LayerMatrix {
    return this.#owner.keep(
      () => new TransposedMatrix(this.#network, layer),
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
    this.#network.copyFrom(BoundModel.networkOf(source));
  }

  #scalars(per: ScalarStore["per"], length: number, initial: number): ScalarStore {
    return new ScalarStore(
      per,
      this.#owner.keep(() => new Float64Array(length).fill(initial), arrayCell),
    );
  }

  #stage(pass: Pass, layer: number): ParameterStage {
    return pass.stages[this.#network.layout.layer(layer).index];
  }

  #meanLoss(outputs: Float32Array, batch: Batch, gradient?: Float32Array): number {
    let total = 0;
    for (let row = 0; row < batch.size; row++) {
      scoreSample(this.shape, outputs, batch, row, this.#score, gradient);
      total += this.#score.loss;
    }
    return total / batch.size;
  }
}
