import type { Tensor, Uniform } from "./tensor.ts";

/** One array of parameters, as `inputs` rows of `units` numbers. */
export interface ExternalTensor extends Pick<Tensor, "role" | "inputs" | "units"> {
  /** Its first values, or a function that draws them from the run's seed. */
  readonly initial: ArrayLike<number> | ((random: Uniform) => ArrayLike<number>);
}

/** One trip through an external layer. The arrays have no padding, and are valid only during the call. */
export interface ExternalPass {
  /** The number of samples. */
  readonly size: number;
  /** One sample after the other, channels last. */
  readonly inputs: Float32Array;
  /** The current values of each tensor. */
  readonly weights: readonly Float32Array[];
  /** The layer's `state`, which `forward` may change in training. */
  readonly state: Float32Array;
  readonly training: boolean;
  /** For dropout: new for each training pass of a modal layer, and the same in its `forward` and `backward`. */
  readonly seed: number;
  /** Whether a layer before this one needs the derivative at the inputs. */
  readonly needsInputDerivative: boolean;
}

export interface ExternalDerivatives {
  /** One array for each tensor, summed over the samples. */
  readonly weights: readonly ArrayLike<number>[];
  readonly inputs?: ArrayLike<number>;
}

/**
 * A layer, or a whole network, that JavaScript computes. The engine owns its weights and state, and clones share the
 * spec, so the functions must go by their arguments alone.
 */
export interface ExternalSpec {
  readonly kind: "external";
  /** The numbers that it gives for each sample. */
  readonly units: number;
  readonly tensors: readonly ExternalTensor[];
  /** The first values of numbers that are not learned, such as running statistics. They are checkpointed. */
  readonly state?: ArrayLike<number>;
  /** It behaves differently in training, or changes its state there. Default: false. */
  readonly modal?: boolean;
  /** Its `backward` is not meant to be the derivative of its `forward`, so `check` does not compare them. */
  readonly surrogate?: boolean;
  forward(pass: ExternalPass): ArrayLike<number>;
  backward(pass: ExternalPass, outputGradient: Float32Array): ExternalDerivatives;
  /** As `backward`, for the Hessian's diagonal. Only second-order methods need it. */
  curvature?(pass: ExternalPass, outputGradient: Float32Array, outputCurvature: Float32Array): ExternalDerivatives;
}
