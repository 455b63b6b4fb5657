// A network in PyTorch's terms. packages/python builds a torch.nn.Module from it.
import type { Shape } from "../api/model.ts";

/** A class of `torch.nn`, or of our Python package, with the keyword arguments of its constructor. */
export interface TorchModule {
  readonly type: string;
  readonly [argument: string]: boolean | number | string | readonly number[] | readonly TorchModule[];
}

/** Plain JSON. */
export interface Architecture extends Omit<Shape, "input"> {
  /** One sample: `[channels, height, width]`, or `[features]`. */
  readonly input: readonly number[];
  /** The members of a `torch.nn.Sequential`. */
  readonly layers: readonly TorchModule[];
}

export interface TorchTensor {
  readonly shape: readonly number[];
  /** The last index runs fastest. */
  readonly values: Float32Array | BigInt64Array;
}

export interface TorchNetwork {
  readonly architecture: Architecture;
  /** As `state_dict()` has them. */
  readonly tensors: Readonly<Record<string, TorchTensor>>;
}
