import type { Inputs, OptimizerContext } from "perennial/plugin";

/** A uniform sample of the current task's inputs, by reservoir sampling. It holds no labels. */
export interface TaskSample {
  /** Offers the samples of the model's latest forward pass. */
  offer(): void;
  /** Hands over the sample, and starts afresh for the next task. */
  take(): Inputs;
}

export function createTaskSample({ model, state, random }: OptimizerContext<unknown>, capacity: number): TaskSample {
  const width = model.shape.input.reduce((product, extent) => product * extent);
  const inputs = state.float32(capacity * width);
  const seen = state.record({ samples: 0, batchSize: 0 });
  return {
    offer() {
      // Once the reservoir is full most steps contribute nothing, so the batch is fetched only when a draw wants it.
      let batch = seen.samples < capacity ? model.lastInputs() : undefined;
      seen.batchSize = Math.max(seen.batchSize, batch?.size ?? 0);
      const rows = batch?.size ?? seen.batchSize;
      for (let row = 0; row < rows; row++) {
        seen.samples++;
        const slot = seen.samples <= capacity ? seen.samples - 1 : random.integer(seen.samples);
        if (slot >= capacity) continue;
        batch ??= model.lastInputs();
        const start = (row % batch.size) * width;
        inputs.set(batch.inputs.subarray(start, start + width), slot * width);
      }
    },
    take() {
      const size = Math.min(seen.samples, capacity);
      seen.samples = 0;
      return { size, inputs };
    },
  };
}
