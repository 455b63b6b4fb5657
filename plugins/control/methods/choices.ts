// How agents pick discrete actions. Each gives NaN where its numbers are not finite, which the harness reads as divergence.
import { math, type Observation, type Random } from "perennial/plugin";

/** The best action, with ties broken evenly. */
export function greedy(values: ArrayLike<number>, random: Random): number {
  let [best, ties] = [0, 0];
  for (let action = 0; action < values.length; action++) {
    if (!Number.isFinite(values[action])) return Number.NaN;
    if (values[action] > values[best]) ties = 0;
    if (values[action] >= values[best] && (++ties === 1 || random.integer(ties) === 0)) best = action;
  }
  return best;
}

export interface ActionValues {
  readonly actionCount: number;
  /** Valid until the next call. */
  at(observation: Observation): ArrayLike<number>;
}

export const epsilonGreedy = (
  values: ActionValues,
  observation: Observation,
  epsilon: number,
  random: Random,
): number => (random.uniform() < epsilon ? random.integer(values.actionCount) : greedy(values.at(observation), random));

/** Writes the probabilities for the logits that begin at `first`, and returns the logarithm of their normaliser. */
export function softmax(logits: ArrayLike<number>, into: Float64Array, first = 0): number {
  let [top, total] = [Number.NEGATIVE_INFINITY, 0];
  for (let at = 0; at < into.length; at++) top = Math.max(top, logits[first + at]);
  for (let at = 0; at < into.length; at++) {
    into[at] = math.exp(logits[first + at] - top);
    total += into[at];
  }
  for (let at = 0; at < into.length; at++) into[at] /= total;
  return top + math.log(total);
}

export function sample(probabilities: Float64Array, random: Random): number {
  let [action, remaining] = [0, random.uniform() - probabilities[0]];
  while (remaining >= 0 && action + 1 < probabilities.length) remaining -= probabilities[++action];
  return Number.isNaN(remaining) ? Number.NaN : action;
}
