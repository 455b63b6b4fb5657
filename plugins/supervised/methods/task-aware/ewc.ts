import { count, defineMethod, nonNegative, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { logRange, SGD_STEPS } from "../../../optimizers/plain/ranges.ts";

export default defineMethod({
  id: "ewc",
  version: 1,
  title: "Elastic weight consolidation",
  description:
    "SGD, with a pull toward the weights that each past task ended on. The form that GEM and MER compare with.",
  paper: {
    authors: "Kirkpatrick et al.",
    title: "Overcoming Catastrophic Forgetting in Neural Networks",
    year: 2017,
    url: "https://arxiv.org/abs/1612.00796",
  },
  params: z.object({
    stepSize: stepSize(0.01),
    strength: nonNegative(1).describe("The weight of each past task's penalty, F (w - w*)^2."),
    samples: count(10).describe("F is the squared mean gradient over this many of a task's first samples."),
  }),
  search: { stepSize: SGD_STEPS, strength: logRange(0.3, 300), samples: [3, 10, 100] },
  // Appendix J.1 of the MER paper.
  presets: [
    { streams: ["rotated-mnist"], params: { stepSize: 0.001, strength: 100 } },
    { streams: ["permuted-mnist"], params: { stepSize: 0.01, strength: 10 } },
    { streams: ["many-permutations"], params: { stepSize: 0.003, strength: 1 } },
    { streams: ["omniglot"], params: { stepSize: 0.001, strength: 10 } },
  ],
  privileges: ["task-boundaries", "stored-samples"],
  create(context) {
    const { model, params, state } = context;
    const memory = context.memory(params.samples);
    const task = state.record({ held: 0 });

    // A sum of quadratics is one quadratic: its importance is their sum, and its anchor their weighted mean.
    const importance = model.vector();
    const anchor = model.vector();
    const consolidate = model.rule(({ w, g }) => {
      const fisher = g.square();
      const total = importance.set(importance.add(fisher));
      anchor.set(anchor.lerp(w, total.gt(0).select(fisher.div(total), 0)));
    });
    const descend = model.rule(({ w, g }) => {
      const pull = importance.mul(w.sub(anchor)).mul(2 * params.strength);
      return w.sub(g.add(pull).mul(params.stepSize));
    });

    return {
      learn(batch) {
        model.backward(batch);
        descend();
        for (let row = 0; row < batch.size && task.held < params.samples; row++) memory.put(task.held++, batch, row);
      },
      endTask() {
        model.backward(memory.gather(Array.from({ length: task.held }, (_, slot) => slot)));
        consolidate();
        task.held = 0;
      },
    };
  },
});
