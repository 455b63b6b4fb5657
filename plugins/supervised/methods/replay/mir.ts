import { type Batch, count, crossEntropy, defineMethod, type Matrix, type Model, math, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";

const losses = (model: Model, batch: Batch): Matrix =>
  crossEntropy(model.trace(batch, "evaluation"), batch, { bySample: true });

export default defineMethod({
  id: "mir",
  version: 1,
  title: "Maximally interfered retrieval",
  description: "Replays the stored samples whose loss a step on the new ones alone would raise the most.",
  paper: {
    authors: "Aljundi, Caccia, Belilovsky, Caccia, Lin, Charlin and Tuytelaars",
    title: "Online Continual Learning with Maximally Interfered Retrieval",
    year: 2019,
    url: "https://arxiv.org/abs/1908.04742",
  },
  params: z.object({
    stepSize: stepSize(0.01),
    memory: count(500, 0).describe("How many samples the reservoir holds."),
    replay: count(10, 0).describe("The most candidates that join each step."),
    candidates: count(50).describe("How many stored samples each step scores, at two forward passes each (C)."),
    fromLowest: z
      .boolean()
      .default(true)
      .describe("Measure a rise from the lowest loss that the sample has had, rather than from its present loss."),
  }),
  // The longest replay comes to 25 gradients a sample, the usual cap.
  search: { stepSize: stepsAround(0.01), replay: [4, 10, 24], candidates: [25, 50] },
  privileges: ["stored-samples"],
  refuses: refuseRegression,
  create({ model, params, memory }) {
    const { outputs, heads = [outputs] } = model.shape;
    const [stored, ahead] = [memory(params.memory, { fields: { lowest: 1 } }), model.clone()];
    // The step on the new samples is already in `ahead`, so their gradient is computed once.
    const descend = model.rule(({ g }) => ahead.weights.sub(g.mul(params.stepSize)));

    function mostInterfered(): Batch {
      const drawn = stored.sample(params.replay > 0 ? params.candidates : 0);
      if (drawn.size === 0) return drawn;
      const before = params.fromLowest ? losses(model, drawn).atMost(drawn.lowest) : losses(model, drawn);
      const rises = losses(ahead, drawn).sub(before).values;
      if (params.fromLowest) stored.rewrite(drawn.slots, { lowest: before });
      const worst = [...rises.keys()].sort((a, b) => rises[b] - rises[a]).slice(0, params.replay);
      return stored.gather(worst.map((row) => drawn.slots[row]));
    }

    return {
      learn(batch) {
        model.backward(batch);
        ahead.copyFrom(model);
        ahead.weights.addScaled(model.gradient, -params.stepSize);
        const replayed = mostInterfered();
        if (replayed.size > 0) model.backward(replayed);
        else model.gradient.fill(0);
        descend();
        // A sample's record starts at the loss of a guess.
        stored.offer(batch, { lowest: model.matrix(batch.size, 1, (row) => math.log(heads[batch.heads?.[row] ?? 0])) });
      },
    };
  },
});
