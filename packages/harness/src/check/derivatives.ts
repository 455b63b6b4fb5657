// Compares an external layer's `backward` with finite differences of its `forward`.
import type { ExternalPass, ExternalSpec, Random } from "@perennial/core";

/** The numbers that are tried in one layer, shared among its arrays, and the fewest and most in each array. */
const TRIED = { inAll: 96, fewest: 4, most: 32 };
/** As shares of a number's size. The later ones are taken only where the first raises a doubt. */
const STEPS = [1e-2, 2.5e-3, 6e-4];
const TOLERANCE = 0.02;
/** What rounding may do to an output of size 1: several last places of a float32. */
const ROUNDING = 1e-6;

export interface Mismatch {
  /** Such as "input 3". */
  readonly place: string;
  readonly claimed: number;
  readonly measured: number;
}

/** `seen` is a training pass as it was before `forward`, with arrays of its own. */
export function mismatchIn(spec: ExternalSpec, seen: ExternalPass, random: Random): Mismatch | undefined {
  // Weights near their first values, such as a scale of 1, would hide a missing factor.
  const weights: Float32Array[] = seen.weights.map((values) =>
    values.map((value) => value * (0.7 + 0.6 * random.uniform()) + 0.02 * random.uniform()),
  );
  // With the same seed and state each time, a modal layer is one function.
  const pass = (): ExternalPass => ({ ...seen, weights, inputs: seen.inputs.slice(), state: seen.state.slice() });
  const first = pass();
  const outputs = Float64Array.from(spec.forward(first));
  const gradient = Float32Array.from(outputs, () => random.normal());
  const derivatives = spec.backward(first, gradient.slice());
  const arrays = weights.map((values, index) => ({
    values,
    claims: Float64Array.from(derivatives.weights[index]),
    name: (at: number) => `number ${at} of tensor ${index}`,
  }));
  if (seen.needsInputDerivative) {
    const claims = Float64Array.from(derivatives.inputs ?? []);
    arrays.push({ values: seen.inputs, claims, name: (at) => `input ${at % (seen.inputs.length / seen.size)}` });
  }
  const noise = ROUNDING * Math.sqrt(outputs.reduce((sum, output, at) => sum + (output * gradient[at]) ** 2, 0));

  function slope(values: Float32Array, at: number, step: number): number {
    const before = values[at];
    values[at] += step;
    const [taken, moved] = [values[at] - before, spec.forward(pass())];
    values[at] = before;
    return outputs.reduce((sum, output, index) => sum + gradient[index] * (moved[index] - output), 0) / taken;
  }

  const count = Math.max(TRIED.fewest, Math.min(TRIED.most, Math.floor(TRIED.inAll / arrays.length)));
  for (const { values, claims, name } of arrays) {
    const typical = Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length) || 1;
    const wrong: Mismatch[] = [];
    for (const at of placesIn(claims, count, random)) {
      const size = Math.max(Math.abs(values[at]), typical);
      const slopes: number[] = [];
      const agrees = STEPS.some((step) => {
        slopes.push(slope(values, at, step * size), slope(values, at, -step * size));
        return isAmong(claims[at], slopes, noise / (STEPS[0] * size));
      });
      if (!agrees) wrong.push({ place: name(at), claimed: claims[at], measured: (slopes[0] + slopes[1]) / 2 });
      // One alone may have a kink close by on either side.
      if (wrong.length === Math.min(2, values.length)) return wrong[0];
    }
  }
  return undefined;
}

/** Random places, and as many among those with a derivative, which may be few. */
function placesIn(claims: Float64Array, count: number, random: Random): Set<number> {
  const order = random.permutation(claims.length);
  const active = order.filter((at) => claims[at] !== 0);
  return new Set([...active.subarray(0, count / 2), ...order.subarray(-Math.ceil(count / 2))]);
}

/** At a kink the slopes to the left and right differ, and anything between them is right. */
function isAmong(claim: number, slopes: readonly number[], noise: number): boolean {
  // The step has left the function's domain.
  if (!slopes.every(Number.isFinite)) return true;
  const [least, most] = [Math.min(...slopes), Math.max(...slopes)];
  const slack = (most - least) / 2 + TOLERANCE * Math.max(-least, most) + noise;
  return claim >= least - slack && claim <= most + slack;
}
