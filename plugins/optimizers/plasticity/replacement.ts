import type { Model, Random, Value, Vector } from "perennial/plugin";
import type { AdamParams } from "../plain/adam.ts";
import { type HiddenLayer, outgoingStarts } from "./hidden-layers.ts";

/** Sets the numbers of a unit's incoming and outgoing weights, and of its bias and normalisation, to zero. */
export function clearUnit(values: Float32Array, layer: HiddenLayer, unit: number): void {
  for (const { offset, stride, inputs } of layer.parts.flatMap(({ tensors }) => tensors)) {
    for (let input = 0; input < inputs; input++) values[offset + input * stride + unit] = 0;
  }
  const width = layer.reader.tensors[0].units;
  for (const start of outgoingStarts(layer, unit)) values.fill(0, start, start + width);
}

/** Makes a unit new: it computes a random feature, which nothing listens to yet. */
export function replaceUnit(weights: Float32Array, layer: HiddenLayer, unit: number, random: Random): void {
  clearUnit(weights, layer, unit);
  for (const tensor of layer.parts.flatMap(({ tensors }) => tensors)) {
    if (tensor.role === "bias") continue;
    for (let input = 0; input < tensor.inputs; input++) {
      weights[tensor.offset + input * tensor.stride + unit] = tensor.initial(random);
    }
  }
}

/** Adds what a dense layer's unit gives on average to the biases of its reader, which will then miss it less. */
export function bequeath(weights: Float32Array, layer: HiddenLayer, unit: number, meanOutput: number): void {
  const bias = layer.reader.tensors.find(({ role }) => role === "bias");
  if (bias === undefined || layer.parts[0].kind !== "dense") return;
  const [start] = outgoingStarts(layer, unit);
  for (let next = 0; next < bias.units; next++) weights[bias.offset + next] += meanOutput * weights[start + next];
}

export interface UnitwiseAdam {
  direction(gradient: Value): Value;
  /** Zeros in these start a weight's moments afresh. */
  readonly state: readonly Vector[];
}

/** Adam with a bias correction for each weight, since the weights of a new unit are younger than the rest. */
export function createUnitwiseAdam(model: Model, params: AdamParams): UnitwiseAdam {
  const state = Array.from({ length: 4 }, () => model.vector());
  const [mean, meanMass, square, squareMass] = state;
  const push = (trace: Vector, mass: Vector, sample: Value, keep: number): Value =>
    trace.set(trace.lerp(sample, 1 - keep)).div(mass.set(mass.lerp(1, 1 - keep)));
  return {
    state,
    direction(gradient) {
      const root = push(square, squareMass, gradient.square(), params.beta2).sqrt();
      return push(mean, meanMass, gradient, params.beta1).div(root.add(params.epsilon));
    },
  };
}
