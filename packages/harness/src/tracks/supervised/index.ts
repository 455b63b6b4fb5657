import { checkCounts } from "../facts.ts";
import type { Track } from "../track.ts";
import { SupervisedLoop } from "./loop.ts";

export const supervised: Track<"supervised"> = {
  facts({ task: _task, ...facts }) {
    const { tasks, batchSize = 1, epochs = 1, window = 1, earlyStopping } = facts;
    checkCounts({ tasks, batchSize, epochs, window, patience: earlyStopping?.patience ?? 1 });
    return facts;
  },
  createLoop: (assembly, stream, recorder) => new SupervisedLoop(assembly, stream, recorder),
};
