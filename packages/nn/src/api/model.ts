import type { LayerSpec } from "./layers.ts";
import type { Matrix, MatrixView, Table, Trace } from "./matrix.ts";
import type { Rule, RunningMean, Scalar, Scalars, UnitValues, Variable } from "./rules.ts";
import type { LayerInfo, Tensor, Uniform } from "./tensor.ts";

/** What a network takes and gives. */
export interface Shape {
  /** Channels come last in memory. A vector of n features is `[1, 1, n]`. */
  readonly input: readonly [height: number, width: number, channels: number];
  readonly outputs: number;
  /** The sizes of separate heads, which add up to `outputs`. A sample's loss looks at its own head alone. */
  readonly heads?: readonly number[];
  /** Softmax cross-entropy, or the squared error of a single output, with no factor of a half. */
  readonly loss: "cross-entropy" | "squared-error";
}

/** Samples without their labels. The arrays may be longer than `size` needs, and their owner reuses them. */
export interface Inputs {
  readonly size: number;
  /** One sample after the other. */
  readonly inputs: Float32Array;
}

export interface Batch extends Inputs {
  /** A class index within the sample's head, or the target of a regression. */
  readonly labels: Float32Array;
  /** Each sample's head. All zero, or absent, where there is one head. */
  readonly heads?: Int32Array;
}

/** Row after row, or one number for all, or a function of the row and the column. */
export type MatrixEntries = ArrayLike<number> | number | ((row: number, column: number) => number | boolean);

/** A square matrix over one layer's inputs, for `Vector.premultiply`. It starts as zero. */
export interface LayerMatrix {
  readonly layer: number;
  readonly size: number;
  /** Takes `size` rows of `size` numbers. */
  assign(values: ArrayLike<number>): void;
}

/**
 * One float for each parameter of a model, laid out as its `tensors` say. Inside a rule it is a value; outside, use
 * the methods below. Padding reads as zero, and what is written there is dropped.
 */
export interface Vector extends Variable {
  /** Lends the numbers to `use`, to read or write. The array must not be kept. */
  edit<Result>(use: (values: Float32Array) => Result): Result;
  /**
   * The numbers, as an array that stays live for the whole run. The engine then cannot know when they change, so it
   * stops fusing and reusing passes that involve them: the results are the same, and `edit` is faster.
   */
  view(): Float32Array;
  fill(value: number): void;
  copyFrom(source: Vector): void;
  /** `this += scale * other`. */
  addScaled(other: Vector, scale: number): void;
  dot(other: Vector): number;
  /** Replaces W, the inputs-by-units weights of the matrix's layer, with `matrix * W`. */
  premultiply(matrix: LayerMatrix): void;
  /** One of the model's `tensors` in this vector. That of the weights has a gradient. */
  matrix(tensor: Tensor): MatrixView;
}

/** The units of a dense layer, or the channels of a convolution, with the norm and the activation that follow it. */
export interface HiddenLayer {
  readonly units: number;
  /** How many numbers a unit gives: two after CReLU or Fourier features. */
  readonly outputs: number;
  /** Whether a norm comes before the activation, so that the scale of the incoming weights does not matter. */
  readonly normalized: boolean;
  /** The layer with the incoming weights, then its norm if that has parameters. Column i belongs to unit `i % units`. */
  readonly parts: readonly LayerInfo[];
  /** The next layer of weights, leaving skip connections aside. Its input i comes from unit `i % units`. */
  readonly reader: LayerInfo;
  /** From the latest forward pass: a column for each unit, and a row for each sample, pixel and output, in that order. */
  activations(): Table;
  /** The gradient at `activations`, as `Model.layerOutputGradients` gives it. */
  gradients(): Table;
  /**
   * Makes units new. Their outgoing weights become zero. Their incoming weights, bias, gain and offset are taken from a
   * vector, or drawn as at the start but with a zero bias. In every other vector and `unitValues` of this plugin and of
   * those that it wraps, the numbers of all these weights return to what they were when `create` ended.
   */
  reset(units: readonly number[], from: Uniform | Vector): void;
}

/** A network, with the means to write an update for it. */
export interface Model {
  readonly shape: Shape;
  /** What it was built from. */
  readonly specs: readonly LayerSpec[];
  readonly layers: readonly LayerInfo[];
  readonly tensors: readonly Tensor[];
  /** Without padding. */
  readonly parameterCount: number;
  readonly weights: Vector;
  /** Set by `backward`. It is not state: copy it into a vector to keep it until the next step. */
  readonly gradient: Vector;

  /** `shape.outputs` numbers a sample (logits, for a classifier), valid until the model's next pass. */
  predict(batch: Inputs): Float32Array;
  /** As `predict`, in training mode: dropout drops, and batch norm uses the batch's statistics. */
  forward(batch: Inputs): Float32Array;
  /** The mean loss in evaluation mode. */
  loss(batch: Batch): number;
  /** Runs forward, sets `gradient` to that of the mean loss, and returns that loss. */
  backward(batch: Batch): number;
  /** Sets `gradient` from any gradient at the outputs of the latest forward pass, summed over its samples. `loss` is for `lastLoss`. */
  backwardFrom(outputGradient: ArrayLike<number>, loss?: number): void;
  /** Writes HesScale's estimate of the Hessian's diagonal, for the loss of the latest `backward`. */
  curvature(into: Vector): void;

  /** The outputs as a matrix, from which to compose a loss. The batch may be empty. Default: in training mode. */
  trace(batch: Inputs, mode?: "training" | "evaluation"): Trace;
  /** A row of `shape.outputs` numbers a sample: 1 at its class within its head, or the label of a regression. */
  targets(batch: Batch): Matrix;
  /** A matrix with a copy of these numbers. Default: zeros. */
  matrix(rows: number, columns: number, entries?: MatrixEntries): Matrix;

  /** The loss that `gradient` belongs to. */
  lastLoss(): number;
  /** The samples of the latest forward pass. */
  lastInputs(): Inputs;
  /** What a layer took in the latest forward pass: a row for each sample, or for each patch of a convolution. */
  layerInputs(layer: number): Table;
  /** What a layer's units gave in the latest forward pass, after its own `activation`. See also `hiddenLayers`. */
  layerOutputs(layer: number): Table;
  /** The gradient at `layerOutputs`, between a backward pass and the next batch. At an idle ReLU it may read as zero. */
  layerOutputGradients(layer: number): Table;
  /** Every layer of weights that another one reads, from input to output. It refuses a model with an external layer. */
  hiddenLayers(): readonly HiddenLayer[];

  /** Traces `rule` once and compiles it. Calling the result applies it to every weight. */
  rule(rule: Rule): () => void;

  // State. Ask for it in `create`.
  vector(initial?: number): Vector;
  /** `decay` is the share that the old mean keeps, such as Adam's 0.9. */
  runningMean(decay: number): RunningMean;
  scalar(initial?: number): Scalar;
  scalars(per: "layer" | "tensor", initial?: number): Scalars;
  unitValues(initial?: number): UnitValues;
  layerMatrix(layer: number): LayerMatrix;
  /** Another network that starts as a copy of this one. Its vectors mix freely with this one's. */
  clone(): Model;
  /** Takes the weights and normalisation statistics of a clone, or of the model that this one is a clone of. */
  copyFrom(source: Model): void;
}
