// Optimisers for a handful of meta-parameters, in doubles. Their decays are those of the MetaOptimize paper.
import type { State } from "perennial/plugin";

/** Takes in the meta-gradient, and returns the direction to step against. */
export type MetaOptimizer = (gradient: Float64Array) => Float64Array;

const ADAM = { mean: 0.9, meanSquare: 0.999 };
const LION = { blend: 0.9, momentum: 0.99 };

/** It has no epsilon: a meta-gradient is as small as the step size, and so most in need of help where one would bite. */
export function metaAdam(state: State, size: number): MetaOptimizer {
  const [mean, meanSquare] = [state.float64(size), state.float64(size)];
  const bias = state.record({ mean: 1, meanSquare: 1 });
  const direction = new Float64Array(size);
  return (gradient) => {
    bias.mean *= ADAM.mean;
    bias.meanSquare *= ADAM.meanSquare;
    for (let index = 0; index < size; index++) {
      mean[index] += (1 - ADAM.mean) * (gradient[index] - mean[index]);
      meanSquare[index] += (1 - ADAM.meanSquare) * (gradient[index] * gradient[index] - meanSquare[index]);
      const root = Math.sqrt(meanSquare[index] / (1 - bias.meanSquare));
      direction[index] = root === 0 ? 0 : mean[index] / (1 - bias.mean) / root;
    }
    return direction;
  };
}

export function metaLion(state: State, size: number): MetaOptimizer {
  const momentum = state.float64(size);
  const direction = new Float64Array(size);
  return (gradient) => {
    for (let index = 0; index < size; index++) {
      direction[index] = Math.sign(LION.blend * momentum[index] + (1 - LION.blend) * gradient[index]);
      momentum[index] += (1 - LION.momentum) * (gradient[index] - momentum[index]);
    }
    return direction;
  };
}
