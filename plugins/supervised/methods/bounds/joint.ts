import { type Batch, count, defineMethod, positive, z } from "perennial/plugin";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { createArchive } from "./archive.ts";

export default defineMethod({
  id: "joint",
  version: 1,
  title: "Joint training",
  description:
    "The ceiling for retained accuracy: it keeps every sample, and after each task trains on all of them, shuffled " +
    "together. Within a task it is SGD, so it is no ceiling for online accuracy.",
  params: z.object({
    stepSize: positive(0.01).describe(
      "The step size for each sample of a batch. It falls linearly to 0 in the training that follows a task.",
    ),
    epochs: count(5).describe(
      "Passes over all samples after the last task. After an earlier one, it draws this many for each new sample.",
    ),
    batchSize: count(16).describe("The stored samples in each step."),
  }),
  search: { stepSize: stepsAround(0.01), batchSize: [8, 16, 32] },
  privileges: ["task-boundaries", "stored-samples"],
  baseline: "ceiling",
  refuses: ({ epochs = 1 }) =>
    epochs > 1
      ? "it would store each sample once in every epoch. Give the stream epochs=1, and set joint's own epochs."
      : undefined,
  create({ model, params, random, state, tasks }) {
    const archive = createArchive(model.shape, params.batchSize, state);
    const ended = state.record({ tasks: 0, samples: 0 });
    const rate = model.scalar();
    const descend = model.rule(({ w, g }) => w.sub(g.mul(rate)));

    function step(batch: Batch, stepSize: number): void {
      model.backward(batch);
      // A stream's own batches may be far larger, and a step in proportion would diverge.
      rate.value = stepSize * Math.min(batch.size, params.batchSize);
      descend();
    }

    function train(draws: number): void {
      for (let drawn = 0; drawn < draws; ) {
        const order = random.permutation(archive.size).subarray(0, draws - drawn);
        for (let first = 0; first < order.length; first += params.batchSize) {
          const batch = archive.gather(order.subarray(first, first + params.batchSize));
          step(batch, params.stepSize * (1 - drawn / draws));
          drawn += batch.size;
        }
      }
    }

    return {
      learn(batch) {
        archive.add(batch);
        step(batch, params.stepSize);
      },
      endTask() {
        // Full passes after every task would cost the square of the number of tasks.
        train(params.epochs * (++ended.tasks === tasks ? archive.size : archive.size - ended.samples));
        ended.samples = archive.size;
      },
    };
  },
});
