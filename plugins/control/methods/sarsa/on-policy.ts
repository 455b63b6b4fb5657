import type { Agent, AgentContext, ControlTransition } from "perennial/plugin";
import type { ValueLearner } from "../../../prediction/methods/value-step.ts";
import { type ActionValues, epsilonGreedy, greedy } from "../choices.ts";
import type { Pair } from "../sparse.ts";

/** Turns a way of learning values into Sarsa: it is ε-greedy, and bootstraps on the action that it then takes. */
export function sarsaAgent(
  { stream, state, random, params }: AgentContext<{ readonly epsilon: number }>,
  learner: ValueLearner<Pair>,
): Agent {
  const planned = state.record<{ action?: number }>({});
  const scratch = new Float64Array(stream.actionCount);
  const values: ActionValues = {
    actionCount: stream.actionCount,
    at(observation) {
      for (let action = 0; action < scratch.length; action++)
        scratch[action] = learner.predict({ observation, action });
      return scratch;
    },
  };
  return {
    act: (observation) => planned.action ?? epsilonGreedy(values, observation, params.epsilon, random),
    exploit: (observation, source) => greedy(values.at(observation), source),
    learn({ observation, action, reward, next, terminated, truncated, time }: ControlTransition<number>) {
      const nextAction = terminated ? 0 : epsilonGreedy(values, next, params.epsilon, random);
      const last = terminated || truncated;
      planned.action = last ? undefined : nextAction;
      if (Number.isNaN(nextAction)) return;
      learner.learn({
        features: { observation, action },
        reward,
        nextFeatures: { observation: next, action: nextAction },
        discount: terminated ? 0 : stream.discount,
        first: time === 0,
        last,
      });
    },
  };
}
