import {
  type Handle,
  type PredictionFacts,
  type Predictor,
  type PredictorContext,
  synchronous,
  type WrappedPredictor,
} from "@perennial/core";
import type { MethodInstance } from "../../run/method.ts";

export type Predicting = Omit<WrappedPredictor, keyof Handle>;

/** A method's hooks, looked up at each call because `configure` replaces them. */
export function predicting(instance: MethodInstance): Predicting {
  const { id } = instance.definition;
  if (!("learn" in instance.hooks && "predict" in instance.hooks)) {
    throw new TypeError(`${id}: create() must return { learn, predict }.`);
  }
  return {
    learn: (transition) => synchronous((instance.hooks as Predictor).learn(transition), id, "learn"),
    predict(features) {
      const value = synchronous((instance.hooks as Predictor).predict(features), id, "predict");
      if (typeof value !== "number") throw new TypeError(`${id}: predict() must return a number, not ${typeof value}.`);
      return value;
    },
    rewardRate: () => synchronous((instance.hooks as Predictor).rewardRate?.(), id, "rewardRate"),
  };
}

export function predictorContext(
  instance: MethodInstance,
  stream: PredictionFacts,
): Pick<PredictorContext<unknown>, "stream" | "predictor"> {
  return {
    stream,
    predictor(reference, options) {
      const wrapped = instance.wrap(reference, options);
      return wrapped.handle(predicting(wrapped));
    },
  };
}
