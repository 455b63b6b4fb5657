import { count, defineMethod, type Learner, type LearnerContext, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { stepsAround } from "../../../optimizers/plain/ranges.ts";
import { MER_PAPER } from "./papers.ts";
import { erPresets } from "./presets.ts";

const schema = z.object({
  stepSize: stepSize(0.01),
  memory: count(500, 0).describe("How many samples the reservoir holds."),
  replay: count(10, 0).describe("How many stored samples join each step (k - 1)."),
  byTask: z.boolean().default(false).describe("Give every task in the batch the same weight (algorithm 5)."),
});

type Context = LearnerContext<z.output<typeof schema>>;

export default defineMethod({
  id: "er",
  version: 1,
  title: "Experience replay",
  description: "SGD on the current samples together with some drawn from a reservoir of past ones.",
  paper: MER_PAPER,
  params: schema,
  // The longest replay comes to 25 gradients a sample, the usual cap.
  search: ({ byTask }) => ({ stepSize: stepsAround(byTask ? 0.005 : 0.03), replay: [4, 10, 24] }),
  presets: erPresets,
  privileges: ({ byTask }) => (byTask ? ["task-boundaries", "stored-samples"] : ["stored-samples"]),
  create: (context) => (context.params.byTask ? replayByTask(context) : replay(context)),
});

/** With replacement, and never more than the memory holds. */
function draw({ params, random }: Context, held: number): number[] {
  return Array.from({ length: Math.min(params.replay, held) }, () => random.integer(held));
}

/** Algorithm 4: one mean loss over the whole batch. */
function replay(context: Context): Learner {
  const { model, params } = context;
  const memory = context.memory(params.memory);
  const descend = model.rule(({ w, g }) => w.sub(g.mul(params.stepSize)));
  return {
    learn(batch) {
      model.backward(memory.gather(draw(context, memory.size), batch));
      descend();
      for (let row = 0; row < batch.size; row++) memory.offer(batch, row);
    },
  };
}

/** Algorithm 5: the sum, over the tasks in the batch, of each one's mean loss. */
function replayByTask(context: Context): Learner {
  const { model, params, state } = context;
  const memory = context.memory(params.memory);
  const taskOfSlot = state.int32(params.memory);
  const now = state.record({ task: 0 });
  const total = model.vector();
  const descend = model.rule(({ w }) => w.sub(total.mul(params.stepSize)));
  return {
    learn(batch) {
      const drawn = draw(context, memory.size);
      total.fill(0);
      for (const task of new Set([now.task, ...drawn.map((slot) => taskOfSlot[slot])])) {
        const slots = drawn.filter((slot) => taskOfSlot[slot] === task);
        model.backward(memory.gather(slots, task === now.task ? batch : undefined));
        total.addScaled(model.gradient, 1);
      }
      descend();
      for (let row = 0; row < batch.size; row++) {
        const slot = memory.offer(batch, row);
        if (slot >= 0) taskOfSlot[slot] = now.task;
      }
    },
    endTask() {
      now.task++;
    },
  };
}
