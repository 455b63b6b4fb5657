import { type ControlFacts, type ControlTransition, nonNegative, positive } from "perennial/plugin";
import { lambda } from "../../../prediction/methods/params.ts";
import { logRange } from "../../../prediction/methods/search.ts";
import { softmax } from "../choices.ts";
import { LAMBDAS } from "../search.ts";
import { outputsAt } from "../sparse.ts";
import { cutoff } from "../trace.ts";

export const actorCriticParams = {
  stepSize: positive(1 / 128).describe("The step size of both the actor and the critic."),
  lambda: lambda(0.8),
  entropy: nonNegative(0).describe("The weight of the policy's entropy in the objective (ψ)."),
  cutoff,
};

export const actorCriticSearch = { stepSize: logRange(0.0001, 0.1), lambda: LAMBDAS, entropy: [0, 0.01, 0.1] };

/** Section 5.2 of the paper. */
export const actorCriticPresets = [{ streams: ["drifting-mountain-car"], params: { stepSize: 1 / 1024 } }];

/** What AC(λ) learns from. Each gradient is by the outputs, so that by the weights is the observation times it. */
export interface Signals {
  /** The gradient of the value plus half of the action's log probability (U). */
  readonly eligibility: Float64Array;
  /** The gradient of the policy's entropy (H). */
  readonly entropy: Float64Array;
  /** Sets both gradients, and returns the temporal-difference error. */
  measure(transition: ControlTransition<number>): number;
}

export function createSignals({ actionCount, discount }: ControlFacts, weights: Float64Array): Signals {
  const [outputs, eligibility, entropy] = Array.from({ length: 3 }, () => new Float64Array(1 + actionCount));
  const policy = new Float64Array(actionCount);
  eligibility[0] = 1;
  return {
    eligibility,
    entropy,
    measure({ observation, action, reward, next, terminated }) {
      const target = terminated ? reward : reward + discount * outputsAt(weights, next, outputs)[0];
      softmax(outputsAt(weights, observation, outputs), policy, 1);
      let meanLogit = 0;
      for (let other = 0; other < actionCount; other++) meanLogit += policy[other] * outputs[1 + other];
      for (let other = 0; other < actionCount; other++) {
        eligibility[1 + other] = (Number(other === action) - policy[other]) / 2;
        entropy[1 + other] = policy[other] * (meanLogit - outputs[1 + other]);
      }
      return target - outputs[0];
    },
  };
}
