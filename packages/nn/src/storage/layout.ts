import { type Device, GENERATOR_WORDS, padded, type Region, wordsOf } from "@perennial/kernel";
import type { LayerInfo, Tensor, Uniform } from "../api/tensor.ts";

export type TensorSpec = Pick<Tensor, "role" | "inputs" | "units" | "initial"> & {
  /** Draws all the first values at once, in place of `initial`. */
  readonly initialValues?: (random: Uniform) => ArrayLike<number>;
};

/** Where each of a network's parameters lies in a flat array. Layers enter theirs as they are built. */
export class Layout {
  readonly infos: LayerInfo[] = [];
  readonly tensors: (Tensor & TensorSpec)[] = [];
  readonly statisticsRegions: Region[] = [];
  readonly generators: Region[] = [];
  /** For each layer, the index of its first tensor. */
  readonly firstTensors: number[] = [];
  /** For each tensor, its place in an array that holds one row of every tensor, each as wide as the widest of its layer. */
  readonly columnOffsets: number[] = [];
  /** The floats of a vector, padding included. */
  length = 0;
  columnLength = 0;
  parameterCount = 0;
  /** Equal for networks whose vectors fit each other. */
  signature = "";

  constructor(
    private readonly device: Device,
    private readonly seeds: Uniform,
  ) {}

  parameters(kind: LayerInfo["kind"], specs: readonly TensorSpec[]): LayerInfo {
    const index = this.infos.length;
    const widest = padded(Math.max(...specs.map(({ units }) => units)));
    const tensors = specs.map((spec): Tensor => {
      if (!Number.isInteger(spec.units) || spec.units < 1) {
        throw new RangeError(`Layer ${index} has ${spec.units} units. Give it a whole number, at least 1.`);
      }
      const tensor = { ...spec, layer: index, offset: this.length, stride: padded(spec.units) };
      this.length += tensor.inputs * tensor.stride;
      this.parameterCount += tensor.inputs * tensor.units;
      this.columnOffsets.push(this.columnLength);
      this.columnLength += widest;
      return tensor;
    });
    this.firstTensors.push(this.tensors.length);
    this.tensors.push(...tensors);
    this.signature += tensors.map(({ inputs, units }) => `${inputs}x${units},`).join("");
    this.infos.push({ index, kind, tensors });
    return this.infos[index];
  }

  statistics(length: number): Region {
    const region = this.device.allocate(length);
    this.statisticsRegions.push(region);
    return region;
  }

  generator(): Region {
    const region = this.device.allocate(GENERATOR_WORDS);
    wordsOf(region).set(Array.from({ length: GENERATOR_WORDS }, () => this.seeds.uniform() * 0x100000000));
    this.generators.push(region);
    return region;
  }

  /** Throws unless `index` names a layer. */
  layer(index: number): LayerInfo {
    const info = this.infos[index];
    if (!info) throw new RangeError(`There is no layer ${index}: this model's are 0 to ${this.infos.length - 1}.`);
    return info;
  }

  initialize(values: Float32Array, random: Uniform): void {
    for (const { offset, inputs, units, stride, initial, initialValues } of this.tensors) {
      const given = initialValues?.(random);
      for (let row = 0; row < inputs; row++) {
        for (let unit = 0; unit < units; unit++)
          values[offset + row * stride + unit] = given ? given[row * units + unit] : initial(random);
      }
    }
  }

  clearPadding(values: Float32Array): void {
    for (const { offset, inputs, units, stride } of this.tensors) {
      for (let row = 0; row < inputs; row++) {
        for (let unit = units; unit < stride; unit++) values[offset + row * stride + unit] = 0;
      }
    }
  }
}
