// Linear maps of observations. Weights are stored a row for each feature and a column for each output.
import type { ControlFacts, Observation } from "perennial/plugin";
import type { LinearSpace } from "../../prediction/methods/time-scales.ts";

/** Writes every output into `into`, whose length is the number of columns. */
export function outputsAt(weights: Float64Array, { indices, values }: Observation, into: Float64Array): Float64Array {
  const columns = into.length;
  for (let column = 0; column < columns; column++) {
    let total = 0;
    for (let at = 0; at < indices.length; at++) total += weights[indices[at] * columns + column] * values[at];
    into[column] = total;
  }
  return into;
}

/** Adds the outer product of an observation and a change of the outputs. */
export function addOuter(weights: Float64Array, { indices, values }: Observation, change: Float64Array): void {
  const columns = change.length;
  for (let at = 0; at < indices.length; at++) {
    for (let column = 0; column < columns; column++)
      weights[indices[at] * columns + column] += values[at] * change[column];
  }
}

export interface Pair {
  readonly observation: Observation;
  readonly action: number;
}

/** Action values with a column for each action. */
export function pairSpace(
  { featureCount, actionCount, activeFeatures }: ControlFacts,
  stepSize: number,
): LinearSpace<Pair> {
  return {
    size: featureCount * actionCount,
    stepSize: stepSize / activeFeatures,
    dot(weights, { observation: { indices, values }, action }) {
      let total = 0;
      for (let at = 0; at < indices.length; at++) total += weights[indices[at] * actionCount + action] * values[at];
      return total;
    },
    addScaled(weights, factor, { observation: { indices, values }, action }) {
      for (let at = 0; at < indices.length; at++) weights[indices[at] * actionCount + action] += factor * values[at];
    },
  };
}
