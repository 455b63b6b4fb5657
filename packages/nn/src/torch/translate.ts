import { padded } from "@perennial/kernel";
import type { ExternalSpec } from "../api/external.ts";
import type {
  ActivationSpec,
  BatchNormSpec,
  ConvolutionSpec,
  DenseSpec,
  LayerNormSpec,
  LayerSpec,
  PoolSpec,
  ResidualSpec,
} from "../api/layers.ts";
import type { Tensor } from "../api/tensor.ts";
import { LEAK } from "../layers/activation.ts";
import { aligned, type Extent } from "../layers/layer.ts";
import { pointwise } from "../layers/pointwise.ts";
import { slide } from "../layers/window.ts";
import type { Network } from "../model/network.ts";
import type { TorchModule, TorchNetwork, TorchTensor } from "./architecture.ts";
import { byUnit, unpadded, vectorOf } from "./tensors.ts";

const ACTIVATIONS: Record<Extract<ActivationSpec["function"], string>, readonly TorchModule[]> = {
  none: [],
  relu: [{ type: "ReLU" }],
  "leaky-relu": [{ type: "LeakyReLU", negative_slope: LEAK }],
  tanh: [{ type: "Tanh" }],
  gelu: [{ type: "GELU" }],
  crelu: [{ type: "CReLU" }],
  sin: [{ type: "Sin" }],
  cos: [{ type: "Cos" }],
  fourier: [{ type: "Fourier" }],
};

/** The `torch.nn.Sequential` that computes what `network` does, with a copy of its present weights. */
export function toTorch(network: Network): TorchNetwork {
  const { weights, layout } = network.storage;
  const statistics = layout.statisticsRegions.map(({ floats }) => floats);
  return weights.edit((values) => translate(network, values, statistics));
}

/** The bits of the least normal float. Those above it survive any copying. */
const FIRST_TAG = 0x00800000;

/** The inverse of `toTorch`. It translates tags in place of the numbers, and so learns where each belongs. */
export function fromTorch(network: Network, tensors: Readonly<Record<string, Float32Array>>): void {
  const { weights, layout } = network.storage;
  weights.edit((values) => {
    const homes = [values, ...layout.statisticsRegions.map(({ floats }) => floats)];
    const tags = new Uint32Array(homes.reduce((total, { length }) => total + length, 0));
    for (let at = 0; at < tags.length; at++) tags[at] = FIRST_TAG + at;
    const all = new Float32Array(tags.buffer);
    let end = 0;
    const parts = homes.map(({ length }) => {
      end += length;
      return all.subarray(end - length, end);
    });
    const tagged = translate(network, parts[0], parts.slice(1)).tensors;
    for (const [index, part] of parts.entries()) part.set(homes[index]);
    for (const [name, given] of Object.entries(tensors)) {
      const { buffer, byteOffset, length } = tagged[name].values;
      const places = new Uint32Array(buffer, byteOffset, length);
      for (let at = 0; at < length; at++) all[places[at] - FIRST_TAG] = given[at];
    }
    for (const [index, part] of parts.entries()) homes[index].set(part);
  });
}

function translate(
  { shape, specs, storage }: Network,
  weights: Float32Array,
  statistics: Float32Array[],
): TorchNetwork {
  const { input, ...rest } = shape;
  const [height, width, channels] = input;
  const parameters = storage.layout.infos.map(({ tensors }) => tensors);
  const source: Source = { weights, parameters, statistics, tensors: {} };
  const isFlat = height * width === 1;
  const sequence = new Sequence(source, "", aligned(height, width, channels), isFlat).extend(specs);
  sequence.flatten();
  const sample = isFlat ? [channels] : [channels, height, width];
  return { architecture: { input: sample, ...rest, layers: sequence.modules }, tensors: source.tensors };
}

/** Layers take their share from the front of each list, in the order in which they were built. */
interface Source {
  readonly weights: Float32Array;
  readonly parameters: (readonly Tensor[])[];
  readonly statistics: Float32Array[];
  /** What has been translated so far. */
  readonly tensors: Record<string, TorchTensor>;
}

function take<Item>(list: Item[]): Item {
  const item = list.shift();
  if (!item) throw new Error("A network's layout does not match its layers.");
  return item;
}

/** A `Sequential` in the making. */
class Sequence {
  readonly modules: TorchModule[] = [];

  /** `isFlat`: PyTorch holds a sample as a vector, and not as an image, which may have a single pixel. */
  constructor(
    private readonly source: Source,
    private readonly prefix: string,
    private extent: Extent,
    private isFlat: boolean,
  ) {}

  extend(specs: readonly LayerSpec[]): this {
    for (const spec of specs) this.modules.push(...this.layer(spec));
    return this;
  }

  flatten(): void {
    if (!this.isFlat) this.add({ type: "Flatten" });
    this.isFlat = true;
  }

  private unflatten(): void {
    if (this.isFlat) this.add({ type: "Unflatten", dim: 1, unflattened_size: [this.extent.channels, 1, 1] });
    this.isFlat = false;
  }

  private add(module: TorchModule, tensors: Record<string, TorchTensor> = {}): void {
    for (const [name, tensor] of Object.entries(tensors)) this.source.tensors[this.nameOf(name)] = tensor;
    this.modules.push(module);
  }

  /** For a part of the next module. */
  private nameOf(part: string): string {
    return `${this.prefix}${this.modules.length}.${part}`;
  }

  /** Adds any module that has tensors, and returns the modules that are still to be added. */
  private layer(spec: LayerSpec): readonly TorchModule[] {
    switch (spec.kind) {
      case "dense":
        return this.dense(spec);
      case "convolution":
        return this.convolution(spec);
      case "max-pool":
      case "average-pool":
        return this.pool(spec);
      case "batch-norm":
        return this.batchNorm(spec);
      case "layer-norm":
        return this.layerNorm(spec);
      case "activation":
        return this.activation(spec);
      case "response-norm":
        this.unflatten();
        return [{ type: "LocalResponseNorm", size: spec.size, alpha: spec.strength, beta: 0.75, k: 1 }];
      case "dropout":
        return [{ type: "Dropout", p: spec.rate }];
      case "residual":
        return this.residual(spec);
      case "external":
        return this.external(spec);
    }
  }

  private affine(shape: readonly number[]): Record<string, TorchTensor> {
    const { weights, parameters } = this.source;
    const [matrix, bias] = take(parameters);
    const weight = { shape, values: byUnit(weights, matrix, this.extent.channels) };
    return bias ? { weight, bias: vectorOf(unpadded(weights, bias)) } : { weight };
  }

  private dense({ units, bias = true, activation = "none" }: DenseSpec): readonly TorchModule[] {
    const { height, width, channels } = this.extent;
    const inputs = height * width * channels;
    this.flatten();
    this.add({ type: "Linear", in_features: inputs, out_features: units, bias }, this.affine([units, inputs]));
    this.extent = aligned(1, 1, units);
    return ACTIVATIONS[activation];
  }

  private convolution(spec: ConvolutionSpec): readonly TorchModule[] {
    const { units, size, stride = 1, padding = 0, bias = true, activation = "none" } = spec;
    const { channels } = this.extent;
    this.unflatten();
    this.add(
      { type: "Conv2d", in_channels: channels, out_channels: units, kernel_size: size, stride, padding, bias },
      this.affine([units, channels, size, size]),
    );
    this.extent = slide(this.extent, units, { height: size, width: size, stride, padding }).output;
    return ACTIVATIONS[activation];
  }

  private pool({ kind, size, stride, padding = 0 }: PoolSpec): readonly TorchModule[] {
    const type = kind === "max-pool" ? "MaxPool2d" : "AvgPool2d";
    const { channels } = this.extent;
    this.unflatten();
    if (size === "global") {
      this.extent = aligned(1, 1, channels);
      return [{ type: `Adaptive${type}`, output_size: 1 }];
    }
    const steps = { stride: stride ?? size, padding };
    this.extent = slide(this.extent, channels, { height: size, width: size, ...steps }).output;
    return [{ type, kernel_size: size, ...steps }];
  }

  /** The scale and the shift of a normalisation. */
  private gains(): Record<string, TorchTensor> {
    const { weights, parameters } = this.source;
    const [weight, bias] = take(parameters).map((tensor) => vectorOf(unpadded(weights, tensor)));
    return { weight, bias };
  }

  private batchNorm({ activation = "none", statistics = "running" }: BatchNormSpec): readonly TorchModule[] {
    const { channels } = this.extent;
    const running = take(this.source.statistics);
    const tracks = statistics === "running";
    const buffers = {
      running_mean: vectorOf(running.slice(0, channels)),
      running_var: vectorOf(running.slice(padded(channels), padded(channels) + channels)),
      // We keep no such count, and PyTorch reads it only where the momentum is None.
      num_batches_tracked: { shape: [], values: new BigInt64Array(1) },
    };
    this.add(
      { type: this.isFlat ? "BatchNorm1d" : "BatchNorm2d", num_features: channels, track_running_stats: tracks },
      { ...this.gains(), ...(tracks ? buffers : {}) },
    );
    return ACTIVATIONS[activation];
  }

  private layerNorm({ affine = true }: LayerNormSpec): readonly TorchModule[] {
    const { channels } = this.extent;
    // Over an image, PyTorch's LayerNorm would have a gain for each pixel too.
    const module: TorchModule = this.isFlat
      ? { type: "LayerNorm", normalized_shape: channels, elementwise_affine: affine }
      : { type: "GroupNorm", num_groups: 1, num_channels: channels, affine };
    this.add(module, affine ? this.gains() : {});
    return [];
  }

  private activation(spec: ActivationSpec): readonly TorchModule[] {
    this.extent = pointwise(spec, this.extent).output;
    if (typeof spec.function === "function") return [{ type: "Formula" }];
    return spec.slope === undefined ? ACTIVATIONS[spec.function] : [{ type: "LeakyReLU", negative_slope: spec.slope }];
  }

  private residual({ layers, shortcut = [], activation = "none" }: ResidualSpec): readonly TorchModule[] {
    const branch = (name: string, specs: readonly LayerSpec[]): Sequence =>
      new Sequence(this.source, `${this.nameOf(name)}.`, this.extent, this.isFlat).extend(specs);
    const [main, side] = [branch("layers", layers), branch("shortcut", shortcut)];
    // A vector plus an image of one pixel would broadcast.
    if (main.isFlat || side.isFlat) for (const each of [main, side]) each.flatten();
    this.extent = main.extent;
    this.isFlat = main.isFlat;
    return [{ type: "Residual", layers: main.modules, shortcut: side.modules, activation: ACTIVATIONS[activation] }];
  }

  /** Only its own code knows what its numbers mean, so they stay as that code sees them. */
  private external({ units, state }: ExternalSpec): readonly TorchModule[] {
    const { weights, parameters, statistics } = this.source;
    const tensors = take(parameters).map((tensor, index) => [
      `tensors.${index}`,
      { shape: [tensor.inputs, tensor.units], values: unpadded(weights, tensor) },
    ]);
    const kept = take(statistics).slice(0, state?.length ?? 0);
    this.add(
      { type: "External", out_features: units },
      { ...Object.fromEntries(tensors), ...(kept.length > 0 ? { state: vectorOf(kept) } : {}) },
    );
    this.extent = aligned(1, 1, units);
    this.isFlat = true;
    return [];
  }
}
