import { softmax } from "../../../plugins/control/methods/choices.ts";
import { range } from "../../../plugins/prediction/streams/process.ts";

/** An MDP with a horizon and an even start. Its tables, and a policy's logits, are indexed by state × actions + action. */
export interface Problem {
  readonly states: number;
  readonly actions: number;
  readonly transitions: readonly (readonly number[])[];
  readonly rewards: readonly number[];
  readonly horizon: number;
  readonly discount: number;
}

/** The derivatives of the expected discounted return at one policy, or estimates of them. */
export interface Derivatives {
  gradient(): Float64Array;
  /** The derivatives of gradient · direction: by the logits, which is the Hessian times it, and by the rewards. */
  along(direction: Float64Array): { byLogits: Float64Array; byRewards: Float64Array };
}

export function policyOf({ states, actions }: Problem, logits: Float64Array): Float64Array {
  const policy = new Float64Array(logits.length);
  for (const state of range(states))
    softmax(logits, policy.subarray(state * actions, (state + 1) * actions), state * actions);
  return policy;
}

/** For each state, the sum over its actions of `weights` times `values`. */
export function stateSums({ states, actions }: Problem, weights: Float64Array, values: Float64Array): Float64Array {
  const sums = new Float64Array(states);
  for (let pair = 0; pair < values.length; pair++) sums[Math.floor(pair / actions)] += weights[pair] * values[pair];
  return sums;
}

/** How fast each action's log probability changes as the logits move along `direction`. */
export function logSlopes(problem: Problem, policy: Float64Array, direction: Float64Array): Float64Array {
  const means = stateSums(problem, policy, direction);
  return direction.map((value, pair) => value - means[Math.floor(pair / problem.actions)]);
}
