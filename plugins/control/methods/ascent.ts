import type { State } from "perennial/plugin";

const [MEAN_DECAY, SQUARE_DECAY, EPSILON] = [0.9, 0.999, 1e-8];

/** Adam, uphill, for the few doubles that a tuner learns. They are no network's weights, so no optimiser plugin fits. */
export function createAscent(
  state: State,
  values: Float64Array,
  stepSize: number,
): (gradient: ArrayLike<number>) => void {
  const [means, squares] = [state.float64(values.length), state.float64(values.length)];
  const bias = state.record({ mean: 1, square: 1 });
  return (gradient) => {
    bias.mean *= MEAN_DECAY;
    bias.square *= SQUARE_DECAY;
    for (let at = 0; at < values.length; at++) {
      means[at] += (1 - MEAN_DECAY) * (gradient[at] - means[at]);
      squares[at] += (1 - SQUARE_DECAY) * (gradient[at] * gradient[at] - squares[at]);
      values[at] += (stepSize * means[at]) / (1 - bias.mean) / (Math.sqrt(squares[at] / (1 - bias.square)) + EPSILON);
    }
  };
}
