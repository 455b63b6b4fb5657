import {
  count,
  defineMethod,
  fraction,
  nonNegative,
  type PluginReference,
  type SearchRanges,
  wraps,
  z,
} from "perennial/plugin";
import { logRange } from "../../../prediction/methods/search.ts";
import { OHT_PAPER } from "../../papers.ts";
import { createAscent } from "../ascent.ts";
import { sample, softmax } from "../choices.ts";
import { AGENT } from "../params.ts";
import { optimizerSearch, SHARED_STEP_SIZES } from "../search.ts";

type Trial = { member: number; return: number };

/** Equation 4: the score-function gradient of the mean return by the logits. */
export function logitGradient(trials: readonly Trial[], probabilities: Float64Array): Float64Array {
  return probabilities.map(
    (probability, member) =>
      trials.reduce((total, trial) => total + trial.return * (Number(trial.member === member) - probability), 0) /
      trials.length,
  );
}

/** The step size is searched first, and it is the base's: its own, or its optimiser's. */
function baseStepSize({ id, params }: PluginReference): SearchRanges {
  // `describe` asks before the default base has its parameters.
  if (id === "n-step-q" || "stepSize" in params) return { "base.stepSize": SHARED_STEP_SIZES };
  const ranges = params.optimizer ? optimizerSearch(params.optimizer as PluginReference) : {};
  return Object.fromEntries(Object.entries(ranges).map(([name, range]) => [`base.${name}`, range]));
}

export default defineMethod({
  ...AGENT,
  id: "oht-es",
  title: "OHT-ES",
  description:
    "Off-policy agents with different n-step targets learn from the same experience, and the better act more often.",
  paper: OHT_PAPER,
  params: z.object({
    base: wraps("method", "n-step-q").describe("An agent with replay and n-step targets, such as dqn."),
    steps: z.array(z.int().min(1)).min(1).max(16).default([1, 2, 3]).describe("The n of each member."),
    episodes: count(6).describe("Episodes between updates of the logits (N)."),
    metaStepSize: nonNegative(0.02).describe("Adam's step size on the logits (β)."),
    exploration: fraction(0.1).describe("The probability that an episode's member is picked evenly."),
  }),
  presets: [{ streams: ["delayed-rewards"], params: { steps: [1, 2, 3, 4, 5] } }],
  search: ({ base }) => ({
    ...baseStepSize(base),
    metaStepSize: logRange(0.002, 0.2),
    exploration: [0.02, 0.1, 0.3],
    // Each member has its own n, so the base's is idle. One value keeps its range from being inherited.
    "base.steps": [1],
  }),
  refuses: (_stream, { base }) =>
    "steps" in base.params && "memory" in base.params
      ? undefined
      : `its base must replay n-step returns, with the parameters steps and memory, and ${base.id} does not`,
  create(context) {
    const { state, random, params } = context;
    const members = params.steps.map((steps) => context.agent(params.base, { params: { steps } }));
    const logits = state.float64(members.length);
    const probabilities = state.float64(members.length).fill(1 / members.length);
    const ascend = createAscent(state, logits, params.metaStepSize);
    const pick = (): number =>
      random.uniform() < params.exploration ? random.integer(members.length) : sample(probabilities, random);
    const now = state.record({ member: pick(), return: 0, trials: [] as Trial[] });
    return {
      act: (observation) => members[now.member].act(observation),
      exploit: (observation, source) => members[logits.indexOf(Math.max(...logits))].exploit(observation, source),
      learn(transition) {
        // Every member stores every transition, which comes to the paper's one shared buffer.
        for (const member of members) member.learn(transition);
        now.return += transition.reward;
        if (!(transition.terminated || transition.truncated)) return;
        if (now.trials.push({ member: now.member, return: now.return }) === params.episodes) {
          ascend(logitGradient(now.trials.splice(0), probabilities));
          softmax(logits, probabilities);
        }
        now.member = pick();
        now.return = 0;
      },
      diagnostics: () => ({
        "target-steps": probabilities.reduce(
          (total, probability, member) => total + probability * params.steps[member],
          0,
        ),
      }),
    };
  },
});
