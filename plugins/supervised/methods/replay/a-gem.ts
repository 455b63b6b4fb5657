import { count, defineMethod, z } from "perennial/plugin";
import { SGD_STEPS } from "../../../optimizers/plain/ranges.ts";
import { createConstrainedStep, MARGINS, stepParams } from "./constrained-step.ts";
import { createEpisodes, episodeParams, refuseEmptyEpisodes } from "./episodes.ts";
import { aGemPresets } from "./presets.ts";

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
  params: z.object({
    ...stepParams,
    ...episodeParams,
    replay: count(256).describe("How many stored samples, drawn without replacement, give the reference gradient."),
  }),
  // The default replay is far beyond 25 gradients a sample, the usual cap. A search starts from the first of two values.
  search: { stepSize: SGD_STEPS, margin: MARGINS, replay: [24, 8] },
  presets: aGemPresets,
  privileges: ["task-boundaries", "stored-samples"],
  refuses: refuseEmptyEpisodes,
  create(context) {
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
  },
});
