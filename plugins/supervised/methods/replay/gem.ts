import { defineMethod, type Learner, type LearnerContext, z } from "perennial/plugin";
import { SGD_STEPS } from "../../../optimizers/plain/ranges.ts";
import { createConstrainedStep, MARGINS, stepParams } from "./constrained-step.ts";
import { createEpisodes, episodeParams, refuseMemory } from "./episodes.ts";
import { GEM_PAPER } from "./papers.ts";
import { gemPresets } from "./presets.ts";

const schema = z.object({
  ...stepParams,
  ...episodeParams,
  reservoir: z.boolean().default(false).describe("Keep one reservoir of `memory` samples, as a single constraint."),
});

type Context = LearnerContext<z.output<typeof schema>>;

export default defineMethod({
  id: "gem",
  version: 2,
  title: "Gradient episodic memory",
  description: "SGD, with each step corrected so that it raises the loss on no past task's stored samples.",
  paper: GEM_PAPER,
  params: schema,
  search: { stepSize: SGD_STEPS, margin: MARGINS },
  presets: gemPresets,
  privileges: ({ reservoir }) => (reservoir ? ["stored-samples"] : ["task-boundaries", "stored-samples"]),
  growsByTask: true,
  refuses: refuseMemory,
  create: (context) => (context.params.reservoir ? withReservoir(context) : withEpisodes(context)),
});

function withEpisodes(context: Context): Learner {
  const episodes = createEpisodes(context);
  const step = createConstrainedStep(context, context.tasks - 1, episodes.gather);
  return {
    learn(batch) {
      step.take(batch, episodes.past());
      episodes.store(batch);
    },
    endTask: episodes.endTask,
    diagnostics: step.diagnostics,
  };
}

/** The ablation in appendix L of the MER paper: everything in the reservoir counts as one past task. */
function withReservoir(context: Context): Learner {
  const memory = context.memory(context.params.memory);
  const slots = Int32Array.from({ length: memory.capacity }, (_, slot) => slot);
  const step = createConstrainedStep(context, 1, (held: number) => memory.gather(slots.subarray(0, held)));
  return {
    learn(batch) {
      step.take(batch, memory.size > 0 ? [memory.size] : []);
      for (let row = 0; row < batch.size; row++) memory.offer(batch, row);
    },
    diagnostics: step.diagnostics,
  };
}
