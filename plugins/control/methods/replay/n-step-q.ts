import { type ControlTransition, count, defineMethod, z } from "perennial/plugin";
import { OHT_PAPER } from "../../papers.ts";
import { type ActionValues, epsilonGreedy, greedy } from "../choices.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, epsilon, sharedStepSize } from "../params.ts";
import { EPSILONS, REPLAYED_STEPS, SHARED_STEP_SIZES } from "../search.ts";
import { outputsAt, pairSpace } from "../sparse.ts";
import { createBuffer, memory } from "./buffer.ts";
import { createLookahead, steps } from "./experience.ts";

export default defineMethod({
  ...AGENT,
  id: "n-step-q",
  title: "n-step Q-learning",
  description: "Linear Q-learning from replayed n-step returns. It stands in for the TD3 that OHT-ES tunes.",
  paper: OHT_PAPER,
  params: z.object({
    stepSize: sharedStepSize(0.1),
    steps,
    memory,
    replay: count(4).describe("How many stored transitions each step replays."),
    epsilon: epsilon(0.05),
  }),
  search: { stepSize: SHARED_STEP_SIZES, steps: REPLAYED_STEPS, epsilon: EPSILONS },
  privileges: ["stored-samples"],
  refuses: discreteActions,
  create(context) {
    const { stream, state, random, params } = context;
    const { size, stepSize, dot, addScaled } = pairSpace(stream, params.stepSize);
    const weights = state.float64(size);
    const complete = createLookahead(context, params.steps);
    const buffer = createBuffer(context, "latest");
    const outputs = new Float64Array(stream.actionCount);
    const values: ActionValues = {
      actionCount: stream.actionCount,
      at: (observation) => outputsAt(weights, observation, outputs),
    };
    return {
      act: (observation) => epsilonGreedy(values, observation, params.epsilon, random),
      exploit: (observation, source) => greedy(values.at(observation), source),
      learn(transition: ControlTransition<number>) {
        for (const experience of complete(transition)) buffer.add(experience);
        for (const experience of buffer.draw(params.replay)) {
          const best = outputsAt(weights, experience.next, outputs).reduce((most, value) => Math.max(most, value));
          const target = experience.reward + experience.discount * best;
          addScaled(weights, stepSize * (target - dot(weights, experience)), experience);
        }
      },
    };
  },
});
