// A plugin's mistakes must be reported as its own, and not pass for divergence.
import type { Action, Consequence, ControlFacts, ControlStream, Observation } from "@perennial/core";
import { checkCounts, checkDiscount } from "../facts.ts";

/** Each fact is picked by name, so that nothing else of the stream reaches a method. */
export function factsOf(stream: ControlStream): ControlFacts {
  const { featureCount, featureKind = "real", actionCount, actionKind = "discrete", discount } = stream;
  const {
    activeFeatures = featureKind === "one-hot" ? 1 : featureCount,
    timeLimit,
    tasks = 1,
    samplesPerTask,
  } = stream;
  const counts = { featureCount, activeFeatures, actionCount, timeLimit, tasks, samplesPerTask };
  checkCounts(counts);
  checkDiscount(discount);
  return { ...counts, featureKind, actionKind, discount };
}

export function checkObservation(observation: Observation, { featureCount, activeFeatures }: ControlFacts): void {
  const length = observation?.indices?.length;
  if (!(length <= activeFeatures) || observation.values?.length !== length) {
    throw new RangeError(
      `observe() must return { indices, values }: two lists of one length, ${activeFeatures} at most.`,
    );
  }
  const { indices, values } = observation;
  for (let at = 0; at < length; at++) {
    if (!isIndex(indices[at], featureCount) || !Number.isFinite(values[at])) {
      throw new RangeError(
        `observe() gave feature ${indices[at]} the value ${values[at]}. Features are 0 to ${featureCount - 1}, and finite.`,
      );
    }
  }
}

export function checkConsequence({ reward, terminated }: Consequence<unknown>): void {
  if (!Number.isFinite(reward) || typeof terminated !== "boolean") {
    throw new RangeError(
      `step() must return a finite reward and a boolean terminated, not ${reward} and ${terminated}.`,
    );
  }
}

/** The action as the environment takes it, or undefined where the agent has diverged. */
export function admitted(action: Action, { actionKind, actionCount }: ControlFacts): Action | undefined {
  if (actionKind === "discrete") {
    if (typeof action === "number" && isIndex(action, actionCount)) return action;
  } else if (Array.isArray(action) && action.length === actionCount) {
    return action.every(Number.isFinite) ? action.map((value) => Math.max(-1, Math.min(1, value))) : undefined;
  }
  if (Number.isNaN(action)) return undefined;
  const expected =
    actionKind === "discrete" ? `a whole number from 0 to ${actionCount - 1}` : `an array of length ${actionCount}`;
  throw new RangeError(`The agent chose ${JSON.stringify(action)}, but an action here is ${expected}.`);
}

const isIndex = (value: number, count: number): boolean => Number.isInteger(value) && value >= 0 && value < count;
