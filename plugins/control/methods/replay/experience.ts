import { type AgentContext, type ControlTransition, count, type Observation } from "perennial/plugin";
import type { Pair } from "../sparse.ts";

export const steps = count(1).describe(
  "The rewards that a target sums before it bootstraps, with no off-policy correction.",
);

/** Its target is `reward` plus `discount` times the best value at `next`. */
export interface Experience extends Pair {
  readonly reward: number;
  readonly next: Observation;
  readonly discount: number;
}

/** Makes the function that takes in a transition, and returns the experiences of `steps` steps that it completes. */
export function createLookahead(
  { stream, state }: AgentContext<unknown>,
  steps: number,
): (transition: ControlTransition<number>) => Experience[] {
  const waiting = state.record({ queue: [] as ControlTransition<number>[] });
  return (transition) => {
    const { next, terminated, truncated } = transition;
    const { queue } = waiting;
    const completed: Experience[] = [];
    for (queue.push(transition); queue.length >= (terminated || truncated ? 1 : steps); queue.shift()) {
      let [reward, discount] = [0, 1];
      for (const step of queue) {
        reward += discount * step.reward;
        discount *= stream.discount;
      }
      const { observation, action } = queue[0];
      completed.push({ observation, action, reward, next, discount: terminated ? 0 : discount });
    }
    return completed;
  };
}
