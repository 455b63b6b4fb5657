import { type Agent, type AgentContext, count, type Model, type PluginReference, type z } from "perennial/plugin";
import { type ActionValues, epsilonGreedy, greedy } from "../choices.ts";
import { createPacker, perceptron } from "../network.ts";
import { epsilon, hidden } from "../params.ts";
import { memory } from "./buffer.ts";
import type { Experience } from "./experience.ts";

export const qNetworkParams = {
  memory,
  replay: count(16).describe("How many stored transitions a batch replays."),
  targetPeriod: count(250).describe("Steps between copies of the weights to the target network."),
  epsilon: epsilon(0.02),
  explorationSteps: count(2000, 0).describe("The steps over which the probability of a random action falls from 1."),
  hidden: hidden([64, 64]),
};

type Params = z.output<z.ZodObject<typeof qNetworkParams>> & { readonly optimizer: PluginReference };

export interface QNetwork {
  readonly model: Model;
  readonly choices: Pick<Agent, "act" | "exploit">;
  /** From the target network. */
  targetsOf(batch: readonly Experience[]): number[];
  /** One step of the optimiser on the batch's mean Huber loss. */
  descend(batch: readonly Experience[], targets: readonly number[]): void;
  /** Counts a step of the environment. */
  tick(): void;
}

export function createQNetwork(context: AgentContext<Params>): QNetwork {
  const { stream, state, random, params } = context;
  const { actionCount } = stream;
  const model = perceptron(context, { hidden: params.hidden, activation: "relu", outputs: actionCount });
  const targetNetwork = model.clone();
  const optimizer = context.optimizer(params.optimizer, { model });
  const clock = state.record({ steps: 0 });
  const pack = createPacker(stream.featureCount);
  const values: ActionValues = { actionCount, at: (observation) => model.predict(pack([observation])) };
  const gradient = new Float32Array((params.replay + 1) * actionCount);
  return {
    model,
    choices: {
      act(observation) {
        const early = clock.steps < params.explorationSteps ? 1 - clock.steps / params.explorationSteps : 0;
        return epsilonGreedy(values, observation, Math.max(params.epsilon, early), random);
      },
      exploit: (observation, source) => greedy(values.at(observation), source),
    },
    targetsOf(batch) {
      const outputs = targetNetwork.predict(pack(batch.map(({ next }) => next)));
      return batch.map(({ reward, discount }, row) => {
        let best = outputs[row * actionCount];
        for (let action = 1; action < actionCount; action++) best = Math.max(best, outputs[row * actionCount + action]);
        return reward + discount * best;
      });
    },
    descend(batch, targets) {
      const outputs = model.forward(pack(batch.map(({ observation }) => observation)));
      gradient.fill(0, 0, outputs.length);
      for (let row = 0; row < batch.length; row++) {
        const taken = row * actionCount + batch[row].action;
        gradient[taken] = Math.max(-1, Math.min(1, outputs[taken] - targets[row])) / batch.length;
      }
      model.backwardFrom(gradient);
      optimizer.step();
    },
    tick() {
      if (++clock.steps % params.targetPeriod === 0) targetNetwork.copyFrom(model);
    },
  };
}
