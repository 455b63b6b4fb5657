import type { AgentContext, Model, PluginReference, WrappedOptimizer } from "perennial/plugin";
import { range } from "../../../prediction/streams/process.ts";
import { createPacker, perceptron } from "../network.ts";
import type { Pair } from "../sparse.ts";

/** One network and one optimiser for each action. */
export interface ActionNetworks {
  readonly models: readonly Model[];
  readonly optimizers: readonly WrappedOptimizer[];
  predict(pair: Pair): number;
  /** As `predict`, and ready for the `backwardFrom` of the action's model. */
  forward(pair: Pair): number;
}

export function createActionNetworks(
  context: AgentContext<{ readonly hidden: readonly number[]; readonly optimizer: PluginReference }>,
): ActionNetworks {
  const { stream, params } = context;
  const pack = createPacker(stream.featureCount);
  const models = range(stream.actionCount).map(() =>
    perceptron(context, { hidden: params.hidden, activation: "tanh", outputs: 1 }),
  );
  return {
    models,
    optimizers: models.map((model) => context.optimizer(params.optimizer, { model })),
    predict: ({ observation, action }) => models[action].predict(pack([observation]))[0],
    forward: ({ observation, action }) => models[action].forward(pack([observation]))[0],
  };
}
