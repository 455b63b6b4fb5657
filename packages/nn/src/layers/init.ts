import type { DenseSpec } from "../api/layers.ts";
import type { TensorSpec } from "../storage/layout.ts";

/** The weights and bias of an affine map. `fanOut` differs from `units` for a convolution. */
export function affineTensors(inputs: number, spec: Omit<DenseSpec, "kind">, fanOut = spec.units): TensorSpec[] {
  const { units, bias = true, init = "fan-in", gain = 1 } = spec;
  const bound = {
    "fan-in": 1 / Math.sqrt(inputs),
    glorot: Math.sqrt(6 / (inputs + fanOut)),
    he: Math.sqrt(6 / inputs),
    zero: 0,
  }[init];
  const within =
    (limit: number): TensorSpec["initial"] =>
    (random) =>
      limit === 0 ? 0 : (2 * random.uniform() - 1) * limit;
  const weights: TensorSpec = { role: "weight", inputs, units, initial: within(gain * bound) };
  return bias
    ? [weights, { role: "bias", inputs: 1, units, initial: within(init === "fan-in" ? bound : 0) }]
    : [weights];
}
