import type { Agent, AgentContext, Observation } from "perennial/plugin";
import { greedy, sample, softmax } from "../choices.ts";
import { outputsAt } from "../sparse.ts";

/** A linear critic and a softmax actor in one array: a feature's row has the critic's weight, then one for each action. */
export interface LinearPolicy {
  readonly weights: Float64Array;
  readonly columns: number;
  readonly choices: Pick<Agent, "act" | "exploit">;
}

export function createLinearPolicy({ stream, state, random }: AgentContext<unknown>): LinearPolicy {
  const columns = 1 + stream.actionCount;
  const weights = state.float64(stream.featureCount * columns);
  const [outputs, probabilities] = [new Float64Array(columns), new Float64Array(stream.actionCount)];
  function policyAt(observation: Observation): Float64Array {
    softmax(outputsAt(weights, observation, outputs), probabilities, 1);
    return probabilities;
  }
  return {
    weights,
    columns,
    choices: {
      act: (observation) => sample(policyAt(observation), random),
      exploit: (observation, source) => greedy(policyAt(observation), source),
    },
  };
}
