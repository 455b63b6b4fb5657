import { type Batch, count, defineMethod, fraction, positive, z } from "perennial/plugin";
import { logRange, stepsAround } from "../../../optimizers/plain/ranges.ts";
import { MER_PAPER } from "./papers.ts";
import { merPresets } from "./presets.ts";

export default defineMethod({
  id: "mer",
  version: 1,
  title: "Meta-experience replay",
  description: "Runs of SGD over current and replayed samples, each kept only in part, as in Reptile.",
  paper: MER_PAPER,
  params: z.object({
    stepSize: positive(0.01).describe("The step size of SGD on one sample (alpha)."),
    memory: count(500, 0).describe("How many samples the reservoir holds."),
    replay: count(5, 0).describe("How many stored samples a batch replays (k - 1)."),
    batches: count(2).describe("Batches for each sample (s). Algorithm 6 joins them into one; algorithm 7 has one."),
    withinBatchRate: fraction(0.3).describe("The share of a batch's change that is kept (beta; gamma in 6 and 7)."),
    acrossBatchRate: fraction(1).describe("The share of all the batches' change that is kept (gamma in algorithm 1)."),
    algorithm: z.literal([1, 6, 7]).default(1).describe("1: several batches. 6: one big batch. 7: one weighted batch."),
    currentWeight: positive(2).describe("Algorithm 7 multiplies the current sample's step size by this (s)."),
  }),
  // The longest replays stay within 25 gradients a sample, the usual cap.
  search: ({ algorithm }) => ({
    stepSize: stepsAround(0.02),
    withinBatchRate: logRange(0.02, 0.5),
    ...(algorithm === 7
      ? { replay: [5, 10, 24], currentWeight: logRange(1, 10) }
      : { replay: [2, 5, 11], batches: [1, 2] }),
  }),
  presets: merPresets,
  privileges: ["stored-samples"],
  create(context) {
    const { model, params, random } = context;
    const memory = context.memory(params.memory);
    const sgd = (stepSize: number): ((batch: Batch) => void) => {
      const descend = model.rule(({ w, g }) => w.sub(g.mul(stepSize)));
      return (batch) => {
        model.backward(batch);
        descend();
      };
    };
    const train = sgd(params.stepSize);
    const trainHarder = sgd(params.stepSize * params.currentWeight);

    // Reptile's update. Where one batch ends the next begins, so the same pass moves the starting point too.
    const batchStart = model.vector();
    const sampleStart = model.vector();
    const withinBatch = model.rule(({ w }) => batchStart.set(batchStart.lerp(w, params.withinBatchRate)));
    const acrossBatches = model.rule(({ w }) => sampleStart.lerp(w, params.acrossBatchRate));

    /** On a stream that comes in batches, each replayed step takes as many samples as the current one. */
    function replay(steps: number, slots: number[]): void {
      for (let step = 0; step < steps; step++) {
        for (let row = 0; row < slots.length; row++) slots[row] = random.integer(memory.size);
        train(memory.gather(slots));
      }
    }

    const algorithms = {
      1(current: Batch, steps: number, slots: number[]): void {
        for (let index = 0; index < params.batches; index++) {
          train(current);
          replay(steps, slots);
          withinBatch();
        }
      },
      6(current: Batch, steps: number, slots: number[]): void {
        replay(params.batches * steps, slots);
        for (let copy = 0; copy < params.batches; copy++) train(current);
        withinBatch();
      },
      7(current: Batch, steps: number, slots: number[]): void {
        const place = random.integer(steps + 1);
        replay(place, slots);
        trainHarder(current);
        replay(steps - place, slots);
        withinBatch();
      },
    };

    const keepsAll = params.acrossBatchRate === 1;
    return {
      learn(batch) {
        batchStart.copyFrom(model.weights);
        if (!keepsAll) sampleStart.copyFrom(model.weights);
        algorithms[params.algorithm](batch, Math.min(params.replay, memory.size), new Array(batch.size).fill(0));
        if (!keepsAll) acrossBatches();
        for (let row = 0; row < batch.size; row++) memory.offer(batch, row);
      },
    };
  },
});
