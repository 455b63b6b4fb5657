import { count, defineMethod, type Learner, type LearnerContext, z } from "perennial/plugin";
import { SGD_STEPS } from "../../../optimizers/plain/ranges.ts";
import { createConstrainedStep, MARGINS, stepParams } from "./constrained-step.ts";
import { createEpisodes, episodeParams, refuseMemory } from "./episodes.ts";
import { aGemPresets } from "./presets.ts";

const schema = z.object({
  ...stepParams,
  ...episodeParams,
  replay: count(256).describe("How many stored samples, drawn without replacement, give the reference gradient."),
  reservoir: z
    .boolean()
    .optional()
    .describe("Keep one reservoir of `memory` samples, which needs no task boundaries. Default: false."),
});

type Context = LearnerContext<z.output<typeof schema>>;

export default defineMethod({
  id: "a-gem",
  version: 2,
  title: "Averaged GEM",
  description: "GEM with a single constraint: the mean loss on a random batch from all past tasks must not rise.",
  paper: {
    authors: "Chaudhry, Ranzato, Rohrbach and Elhoseiny",
    title: "Efficient Lifelong Learning with A-GEM",
    year: 2019,
    url: "https://arxiv.org/abs/1812.00420",
  },
  params: schema,
  // The default replay is far beyond 25 gradients a sample, the usual cap. A search starts from the first of two values.
  search: { stepSize: SGD_STEPS, margin: MARGINS, replay: [24, 8] },
  presets: aGemPresets,
  privileges: ({ reservoir }) => (reservoir ? ["stored-samples"] : ["task-boundaries", "stored-samples"]),
  refuses: refuseMemory,
  create: (context) => (context.params.reservoir ? withReservoir(context) : withEpisodes(context)),
});

function withEpisodes(context: Context): Learner {
  const episodes = createEpisodes(context);
  const step = createConstrainedStep(context, 1, episodes.gather);
  return {
    learn(batch) {
      const reference = context.random.shuffle(episodes.past().flat()).slice(0, context.params.replay);
      step.take(batch, reference.length > 0 ? [reference] : []);
      episodes.store(batch);
    },
    endTask: episodes.endTask,
    diagnostics: step.diagnostics,
  };
}

/** A-GEM-R of Buzzega et al., "Dark Experience for General Continual Learning". */
function withReservoir(context: Context): Learner {
  const memory = context.memory(context.params.memory);
  const step = createConstrainedStep(context, 1, (size: number) => memory.sample(size));
  return {
    learn(batch) {
      step.take(batch, memory.size > 0 ? [context.params.replay] : []);
      memory.offer(batch);
    },
    diagnostics: step.diagnostics,
  };
}
