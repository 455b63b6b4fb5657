import type { Random } from "@perennial/core";
import { sample } from "../../../plugins/control/methods/choices.ts";
import { draw, range } from "../../../plugins/prediction/streams/process.ts";
import { type Derivatives, logSlopes, type Problem, policyOf } from "./problem.ts";

export type Estimator = "plain" | "lvc";

export interface Trajectory {
  /** The state and the action at each time. */
  readonly pairs: readonly number[];
  /** Its share in a mean. */
  readonly weight: number;
}

export function rollOut(problem: Problem, logits: Float64Array, count: number, random: Random): Trajectory[] {
  const { states, actions, transitions, horizon } = problem;
  const policy = policyOf(problem, logits);
  const policies = range(states).map((state) => policy.subarray(state * actions, (state + 1) * actions));
  return range(count).map(() => {
    const pairs: number[] = [];
    for (
      let state = random.integer(states);
      pairs.length < horizon;
      state = draw(transitions[pairs[pairs.length - 1]], random)
    ) {
      pairs.push(state * actions + sample(policies[state], random));
    }
    return { pairs, weight: 1 / count };
  });
}

/** The derivatives of Σ γ^t A_t log π(a_t | s_t), where A is the return from t less `baseline`, by time and state. */
export function estimated(
  problem: Problem,
  logits: Float64Array,
  trajectories: readonly Trajectory[],
  baseline: readonly Float64Array[],
  estimator: Estimator,
): Derivatives {
  const { actions, rewards, horizon, discount } = problem;
  const policy = policyOf(problem, logits);
  const powers = [1];
  while (powers.length < horizon) powers.push(discount * powers[powers.length - 1]);
  // Both derivatives by the logits need only each pair's total of γ^t A_t, and each state's.
  const credits = new Float64Array(policy.length);
  for (const { pairs, weight } of trajectories) {
    for (let time = horizon - 1, ahead = 0; time >= 0; time--) {
      ahead = rewards[pairs[time]] + discount * ahead;
      credits[pairs[time]] += weight * powers[time] * (ahead - baseline[time][Math.floor(pairs[time] / actions)]);
    }
  }
  const ofState = (values: Float64Array, pair: number): number =>
    values.subarray(pair - (pair % actions), pair - (pair % actions) + actions).reduce((total, value) => total + value);
  /** Σ weights × ∇ log π */
  const scores = (weights: Float64Array): Float64Array =>
    weights.map((weight, pair) => weight - policy[pair] * ofState(weights, pair));

  return {
    gradient: () => scores(credits),
    along(direction) {
      const slopes = logSlopes(problem, policy, direction);
      // Automatic differentiation gives A ∇² log π. LVC adds A ∇ log π ∇ log πᵀ.
      const outer = scores(credits.map((credit, pair) => (estimator === "lvc" ? credit * slopes[pair] : 0)));
      const byLogits = outer.map((term, pair) => term - ofState(credits, pair) * policy[pair] * slopes[pair]);
      const byRewards = new Float64Array(policy.length);
      for (const { pairs, weight } of trajectories) {
        for (let time = 0, behind = 0; time < horizon; time++) {
          behind += slopes[pairs[time]];
          byRewards[pairs[time]] += weight * powers[time] * behind;
        }
      }
      return { byLogits, byRewards };
    },
  };
}
