import type { ExternalSpec } from "./external.ts";
import type { Value } from "./rules.ts";

/** What a layer can apply to its own output. An `activation` layer offers more. */
export type Activation = "none" | "relu" | "leaky-relu" | "tanh";

/**
 * `fan-in`: weights and biases uniform in ±1/sqrt(inputs). `glorot`: weights uniform in ±sqrt(6/(inputs + units)).
 * `he`: weights uniform in ±sqrt(6/inputs). All but the first start biases at zero.
 */
export type Init = "fan-in" | "glorot" | "he" | "zero";

export interface DenseSpec {
  readonly kind: "dense";
  readonly units: number;
  /** Default: none. */
  readonly activation?: Activation;
  /** Default: true. */
  readonly bias?: boolean;
  /** Default: fan-in. */
  readonly init?: Init;
  /** Multiplies the initial weights, but not the biases. Default: 1. */
  readonly gain?: number;
}

export interface ConvolutionSpec extends Omit<DenseSpec, "kind"> {
  readonly kind: "convolution";
  /** The channels that it gives. */
  readonly units: number;
  /** The side of the square kernel. */
  readonly size: number;
  /** Default: 1. */
  readonly stride?: number;
  /** Zeros on each side of the image. Default: 0. */
  readonly padding?: number;
}

export interface PoolSpec {
  readonly kind: "max-pool" | "average-pool";
  /** The side of the square window, or `global` for the whole image. */
  readonly size: number | "global";
  /** Default: the size. */
  readonly stride?: number;
  /** At most half of the size. An average counts it as zeros, and a maximum ignores it. Default: 0. */
  readonly padding?: number;
}

export interface BatchNormSpec {
  readonly kind: "batch-norm";
  /** Default: none. */
  readonly activation?: Activation;
  /** What evaluation normalises with: running means of training's statistics, or its own batch's. Default: running. */
  readonly statistics?: "running" | "batch";
}

/** Normalises each sample over all its values, with epsilon 1e-5. */
export interface LayerNormSpec {
  readonly kind: "layer-norm";
  /** Whether each unit or channel then has a learned gain and offset. Default: true. */
  readonly affine?: boolean;
}

/** A function of each value alone. Where it has several results, each is a further block of units or channels. */
export interface ActivationSpec {
  readonly kind: "activation";
  /**
   * `gelu` is x Φ(x), with no tanh. `crelu` is `[relu(x), relu(-x)]` and `fourier` is `[sin x, cos x]`. A formula, such
   * as `(x) => x.mul(x.sigmoid())`, is traced like a rule, and its derivatives are found for it.
   */
  readonly function:
    | Activation
    | "gelu"
    | "crelu"
    | "sin"
    | "cos"
    | "fourier"
    | ((x: Value) => Value | readonly Value[]);
  /** Of `leaky-relu`, below zero. Default: 0.01. */
  readonly slope?: number;
}

/** Local response normalisation: divides by `(1 + strength * mean square of the nearest channels)^0.75`. */
export interface ResponseNormSpec {
  readonly kind: "response-norm";
  /** The channels in the mean, at most 32. An even number reaches one further down than up. */
  readonly size: number;
  readonly strength: number;
}

export interface DropoutSpec {
  readonly kind: "dropout";
  /** The share that training drops. The rest is scaled up to keep the mean. */
  readonly rate: number;
}

/** `activation(layers(x) + shortcut(x))`. */
export interface ResidualSpec {
  readonly kind: "residual";
  readonly layers: readonly LayerSpec[];
  /** Default: the input as it is. */
  readonly shortcut?: readonly LayerSpec[];
  /** Default: none. */
  readonly activation?: Activation;
}

/** A network is a list of these descriptions, from input to output. */
export type LayerSpec =
  | DenseSpec
  | ConvolutionSpec
  | PoolSpec
  | BatchNormSpec
  | LayerNormSpec
  | ActivationSpec
  | ResponseNormSpec
  | DropoutSpec
  | ResidualSpec
  | ExternalSpec;
