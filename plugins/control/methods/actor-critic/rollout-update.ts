// A2C's update of a linear policy, with its derivative by the discount carried forward beside it.
import { type ControlTransition, count, positive } from "perennial/plugin";
import { lambda } from "../../../prediction/methods/params.ts";
import { logRange } from "../../../prediction/methods/search.ts";
import { softmax } from "../choices.ts";
import { sharedStepSize } from "../params.ts";
import { LAMBDAS } from "../search.ts";
import { addOuter, outputsAt } from "../sparse.ts";

export const rolloutParams = {
  stepSize: sharedStepSize(3).describe(
    "The actor's step size on a rollout's mean gradient, divided by the active features.",
  ),
  criticStepSize: positive(1).describe("The same for the critic."),
  lambda: lambda(0.95),
  rollout: count(40).describe("The steps that an update is made from."),
};

export const rolloutSearch = { stepSize: logRange(0.1, 100), criticStepSize: logRange(0.1, 10), lambda: LAMBDAS };

export type Rollout = readonly ControlTransition<number>[];

export interface Learner {
  readonly columns: number;
  readonly weights: Float64Array;
  /** The derivative of the weights by the discount. */
  readonly tangent?: Float64Array;
}

export interface Horizon {
  readonly discount: number;
  readonly lambda: number;
}

/** One step of a rollout. Each slope is a derivative by the discount. */
interface Assessment {
  readonly transition: ControlTransition<number>;
  readonly policy: Float64Array;
  /** Of each action's log probability. */
  readonly logSlopes: Float64Array;
  /** The generalised advantage estimate. */
  readonly advantage: number;
  readonly advantageSlope: number;
}

function assess({ columns, weights, tangent }: Learner, rollout: Rollout, { discount, lambda }: Horizon): Assessment[] {
  const [outputs, slopes] = [new Float64Array(columns), new Float64Array(columns)];
  let [advantage, advantageSlope] = [0, 0];
  return rollout.toReversed().map((transition) => {
    const { observation, reward, next, terminated, truncated } = transition;
    const kept = terminated || truncated ? 0 : lambda;
    const ahead = (terminated ? 0 : outputsAt(weights, next, outputs)[0]) + kept * advantage;
    const aheadSlope = (terminated || !tangent ? 0 : outputsAt(tangent, next, slopes)[0]) + kept * advantageSlope;
    const policy = new Float64Array(columns - 1);
    softmax(outputsAt(weights, observation, outputs), policy, 1);
    if (tangent) outputsAt(tangent, observation, slopes);
    advantage = reward + discount * ahead - outputs[0];
    advantageSlope = ahead + discount * aheadSlope - slopes[0];
    const meanSlope = policy.reduce((total, probability, action) => total + probability * slopes[1 + action], 0);
    const logSlopes = policy.map((_, action) => slopes[1 + action] - meanSlope);
    return { transition, policy, logSlopes, advantage, advantageSlope };
  });
}

export interface Update extends Horizon {
  /** For each step of the rollout. */
  readonly actorStepSize: number;
  readonly criticStepSize: number;
  /** Whether the derivative counts, as LVC does, that other weights would have taken other actions. */
  readonly reweighs: boolean;
}

export function learnFrom(learner: Learner, rollout: Rollout, update: Update): void {
  const [change, changeSlope] = [new Float64Array(learner.columns), new Float64Array(learner.columns)];
  for (const { transition, policy, logSlopes, advantage, advantageSlope } of assess(learner, rollout, update)) {
    const weightSlope = advantageSlope + (update.reweighs ? advantage * logSlopes[transition.action] : 0);
    change[0] = update.criticStepSize * advantage;
    changeSlope[0] = update.criticStepSize * advantageSlope;
    for (let action = 0; action < policy.length; action++) {
      const score = Number(action === transition.action) - policy[action];
      change[1 + action] = update.actorStepSize * advantage * score;
      changeSlope[1 + action] =
        update.actorStepSize * (weightSlope * score - advantage * policy[action] * logSlopes[action]);
    }
    addOuter(learner.weights, transition.observation, change);
    if (learner.tangent) addOuter(learner.tangent, transition.observation, changeSlope);
  }
}

/** The policy gradient on a fresh rollout, along the tangent. */
export function metaGradient(learner: Learner, rollout: Rollout, objective: Horizon): number {
  const terms = assess(learner, rollout, objective).map(
    ({ advantage, logSlopes, transition }) => advantage * logSlopes[transition.action],
  );
  return terms.reduce((total, term) => total + term, 0) / rollout.length;
}

export function stepSizesOf(
  params: { readonly stepSize: number; readonly criticStepSize: number; readonly rollout: number },
  activeFeatures: number,
): Pick<Update, "actorStepSize" | "criticStepSize"> {
  const terms = params.rollout * activeFeatures;
  return { actorStepSize: params.stepSize / terms, criticStepSize: params.criticStepSize / terms };
}
