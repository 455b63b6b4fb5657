import type { ExternalSpec } from "./external.ts";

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
  DenseSpec | ConvolutionSpec | PoolSpec | BatchNormSpec | ResponseNormSpec | DropoutSpec | ResidualSpec | ExternalSpec;
