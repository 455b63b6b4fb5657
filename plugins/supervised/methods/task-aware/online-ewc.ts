import { count, crossEntropy, defineMethod, fraction, math, nonNegative, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { logRange, SGD_STEPS } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";

export default defineMethod({
  id: "online-ewc",
  version: 1,
  title: "Online EWC",
  description:
    "SGD, with one pull toward the weights that the last task ended on, as strong as a decaying sum of the past " +
    "tasks' Fisher information.",
  paper: {
    authors: "Schwarz et al.",
    title: "Progress & Compress: A scalable framework for continual learning",
    year: 2018,
    url: "https://arxiv.org/abs/1805.06370",
  },
  params: z.object({
    stepSize: stepSize(0.01),
    strength: nonNegative(1).describe("The weight of the penalty, F (w - w*)^2 (lambda)."),
    decay: fraction(1).describe("What F is multiplied by before a task's own is added (gamma)."),
    samples: count(500).describe("How many of a task's samples, drawn uniformly, are kept for F until it ends."),
  }),
  search: { stepSize: SGD_STEPS, strength: logRange(1, 300), decay: [1, 0.9] },
  privileges: ["task-boundaries", "stored-samples"],
  refuses: refuseRegression,
  create({ model, params, memory, random, state }) {
    const [reservoir, task] = [memory(params.samples), state.record({ seen: 0 })];
    const [fisher, anchor, share] = [model.vector(), model.vector(), model.scalar()];

    const descend = model.rule(({ w, g }) => {
      const pull = fisher.mul(w.sub(anchor)).mul(2 * params.strength);
      return w.sub(g.add(pull).mul(params.stepSize));
    });
    const moveAnchor = model.rule(({ w }) => {
      fisher.set(fisher.mul(params.decay));
      anchor.set(w);
    });
    const accumulate = model.rule(({ g }) => {
      fisher.set(fisher.add(g.square().mul(share)));
    });

    return {
      learn(batch) {
        model.backward(batch);
        descend();
        // The memory's own `offer` would draw from all tasks.
        for (let row = 0; row < batch.size; row++, task.seen++) {
          const slot = task.seen < params.samples ? task.seen : random.integer(task.seen + 1);
          if (slot < params.samples) reservoir.put(slot, batch, row);
        }
      },
      endTask() {
        moveAnchor();
        const held = Math.min(task.seen, params.samples);
        for (let slot = 0; slot < held; slot++) {
          const sample = reservoir.gather([slot]);
          // In training mode, these passes would drop units and move batch norm's statistics.
          const loss = crossEntropy(model.trace(sample, "evaluation"), sample).backward();
          share.value = math.exp(-loss) / held;
          accumulate();
        }
        task.seen = 0;
      },
    };
  },
});
