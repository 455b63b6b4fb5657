/**
 * Where one array of parameters lies in a `Vector`: the weight from input i to unit j is at
 * `offset + i * stride + j`. A bias has one input. The gap between `units` and `stride` is padding.
 */
export interface Tensor {
  readonly layer: number;
  /** `scale` and `shift` belong to a normalisation. */
  readonly role: "weight" | "bias" | "scale" | "shift";
  readonly inputs: number;
  readonly units: number;
  readonly offset: number;
  readonly stride: number;
  /** Draws one parameter as at initialisation. */
  initial(random: Uniform): number;
}

/** A layer that has parameters. */
export interface LayerInfo {
  readonly index: number;
  readonly kind: "dense" | "convolution" | "batch-norm" | "layer-norm" | "external";
  /** The weights first. A convolution's inputs are the values of one patch: rows, then columns, then channels. */
  readonly tensors: readonly Tensor[];
}

/** A source of uniform numbers in [0, 1). */
export interface Uniform {
  uniform(): number;
}
