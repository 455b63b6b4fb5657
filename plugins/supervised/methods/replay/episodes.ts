import { type Batch, count, type LearnerContext, type SupervisedFacts, z } from "perennial/plugin";

export const episodeParams = {
  memory: count(500).describe("How many samples are stored, shared equally among the tasks."),
  memoryPerTask: z
    .int()
    .min(1)
    .optional()
    .describe("Samples stored of each task. Default: memory / tasks, rounded down."),
};

interface Sizes {
  readonly memory: number;
  readonly memoryPerTask?: number;
}

const perTask = (sizes: Sizes, tasks: number): number => sizes.memoryPerTask ?? Math.floor(sizes.memory / tasks);

export function refuseMemory(
  { tasks }: SupervisedFacts,
  sizes: Sizes & { readonly reservoir?: boolean },
): string | undefined {
  if (sizes.reservoir) {
    return sizes.memoryPerTask === undefined ? undefined : "a reservoir has no memoryPerTask. Set memory instead.";
  }
  if (perTask(sizes, tasks) > 0) return undefined;
  return `a memory of ${sizes.memory} leaves no sample for each of ${tasks} tasks. Set memory=${tasks} or more.`;
}

/** The latest samples of every task. */
export interface Episodes {
  store(batch: Batch): void;
  endTask(): void;
  /** The slots of each task that has ended. */
  past(): readonly (readonly number[])[];
  gather(slots: readonly number[]): Batch;
}

export function createEpisodes(context: LearnerContext<Sizes>): Episodes {
  const size = perTask(context.params, context.tasks);
  const memory = context.memory(size * context.tasks);
  const ring = context.state.record({ start: 0, stored: 0, past: [] as number[][] });
  return {
    store(batch) {
      for (let row = 0; row < batch.size; row++) memory.put(ring.start + (ring.stored++ % size), batch, row);
    },
    endTask() {
      ring.past.push(Array.from({ length: memory.size - ring.start }, (_, index) => ring.start + index));
      ring.start = memory.size;
      ring.stored = 0;
    },
    past: () => ring.past,
    gather: (slots) => memory.gather(slots),
  };
}
