import { addScaled, combine, dot } from "../../../plugins/prediction/linear.ts";
import { sum } from "../../../plugins/prediction/streams/process.ts";
import { type Derivatives, logSlopes, type Problem, policyOf, stateSums } from "./problem.ts";

export interface Exact extends Derivatives {
  readonly value: number;
  /** Of each state at each time. */
  readonly stateValues: readonly Float64Array[];
}

/** By dynamic programming, with the derivative along a direction carried through both recursions. */
export function exactly(problem: Problem, logits: Float64Array): Exact {
  const { states, actions, horizon, discount } = problem;
  const transitions = problem.transitions.map((row) => Float64Array.from(row));
  const policy = policyOf(problem, logits);
  const stateOf = (pair: number): number => Math.floor(pair / actions);
  const backUp = (values: Float64Array): Float64Array =>
    policy.map((_, pair) => discount * dot(transitions[pair], values));
  function flow(pairs: Float64Array): Float64Array {
    const next = new Float64Array(states);
    for (const [pair, share] of pairs.entries()) addScaled(next, discount * share, transitions[pair]);
    return next;
  }

  const stateValues: Float64Array[] = [];
  const advantages: Float64Array[] = [];
  stateValues[horizon] = new Float64Array(states);
  for (let time = horizon - 1; time >= 0; time--) {
    const actionValues = backUp(stateValues[time + 1]).map((ahead, pair) => problem.rewards[pair] + ahead);
    stateValues[time] = stateSums(problem, policy, actionValues);
    advantages[time] = actionValues.map((value, pair) => value - stateValues[time][stateOf(pair)]);
  }
  // The discounted probability of each state and action at each time.
  const visits = [policy.map((probability) => probability / states)];
  while (visits.length < horizon) {
    const reached = flow(visits[visits.length - 1]);
    visits.push(policy.map((probability, pair) => probability * reached[stateOf(pair)]));
  }

  return {
    value: sum([...stateValues[0]]) / states,
    stateValues,
    gradient: () => policy.map((_, pair) => sum(visits.map((shares, time) => shares[pair] * advantages[time][pair]))),
    along(direction) {
      const slopes = logSlopes(problem, policy, direction);
      const policySlopes = policy.map((probability, pair) => probability * slopes[pair]);
      const [byLogits, byRewards] = [new Float64Array(policy.length), new Float64Array(policy.length)];
      const valueSlopes = new Float64Array(states);
      for (let time = horizon - 1; time >= 0; time--) {
        const ahead = backUp(valueSlopes);
        combine(
          valueSlopes,
          1,
          stateSums(problem, policy, ahead),
          1,
          stateSums(problem, policySlopes, advantages[time]),
        );
        for (const [pair, share] of visits[time].entries())
          byLogits[pair] += share * (ahead[pair] - valueSlopes[stateOf(pair)]);
      }
      let reached: Float64Array = new Float64Array(states);
      for (const [time, shares] of visits.entries()) {
        const visitSlopes = shares.map((share, pair) => share * slopes[pair] + reached[stateOf(pair)] * policy[pair]);
        for (const [pair, slope] of visitSlopes.entries()) byLogits[pair] += slope * advantages[time][pair];
        addScaled(byRewards, 1, visitSlopes);
        reached = flow(visitSlopes);
      }
      return { byLogits, byRewards };
    },
  };
}
