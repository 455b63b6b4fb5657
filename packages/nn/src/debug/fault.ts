import type { Tensor } from "../api/tensor.ts";
import type { Layout } from "../storage/layout.ts";

/** A value that is not finite, where it first appears. */
export interface Fault {
  readonly value: number;
  /** Such as `the weights of layer 0 (dense), weight from input 3 to unit 7`. */
  readonly place: string;
  /** Default: the call that the plugin made at `site`. */
  readonly operation?: string;
  /** The stack at which the operation was written or called. */
  readonly site?: Error;
  /** The operation made the value itself, and cannot have had it from a matrix. */
  readonly isFinal?: boolean;
  /** The stack that asked for the state in which the value lies. */
  readonly made?: Error;
}

/** One parameter of a network. */
export interface Spot {
  readonly tensor: Tensor;
  readonly input: number;
  readonly unit: number;
}

export const indexOf = ({ tensor, input, unit }: Spot): number => tensor.offset + input * tensor.stride + unit;

/** The first of `values` that is not finite, or -1. One that was the same `atFirst` is a plugin's own marker. */
export function firstFault(values: ArrayLike<number>, atFirst?: ArrayLike<number>): number {
  for (let index = 0; index < values.length; index++)
    if (!Number.isFinite(values[index]) && !Object.is(values[index], atFirst?.[index])) return index;
  return -1;
}

/** As `firstFault`, for a flat array, whose padding does not count. */
export function firstSpot({ tensors }: Layout, values: Float32Array, atFirst?: ArrayLike<number>): Spot | undefined {
  for (const tensor of tensors) {
    for (let input = 0; input < tensor.inputs; input++) {
      const start = tensor.offset + input * tensor.stride;
      for (let index = start; index < start + tensor.units; index++) {
        if (!Number.isFinite(values[index]) && !Object.is(values[index], atFirst?.[index]))
          return { tensor, input, unit: index - start };
      }
    }
  }
  return undefined;
}

export const layerInWords = ({ infos }: Layout, layer: number): string => `layer ${layer} (${infos[layer].kind})`;

export function spotInWords(layout: Layout, { tensor, input, unit }: Spot): string {
  const within = tensor.role === "weight" ? `from input ${input} to` : "of";
  return `${layerInWords(layout, tensor.layer)}, ${tensor.role} ${within} unit ${unit}`;
}

export const numberInWords = (value: number): string =>
  Math.abs(value) >= 1e6 ? value.toExponential(3) : String(Number(value.toPrecision(4)));
