import { defineMethod, type Model, type Random, z } from "perennial/plugin";
import { adamParams, createAdam } from "../plain/adam.ts";
import { stepSize, variant } from "../plain/descent.ts";
import { UPGD_PAPER } from "../plain/papers.ts";
import { INPUT_PERMUTED } from "../plain/presets.ts";
import { BETA1S, stepsAround, TRACES } from "../plain/ranges.ts";

export default defineMethod({
  id: "adam-restarts",
  version: 1,
  title: "Adam with restarts",
  description: "Adam on freshly drawn weights in every task: the level of a learner that has lost no plasticity.",
  paper: UPGD_PAPER,
  role: "optimizer",
  privileges: ["task-boundaries"],
  params: z.object({ stepSize: stepSize(0.001), ...adamParams, variant }),
  search: { stepSize: stepsAround(0.0005), beta1: BETA1S, beta2: TRACES },
  // Appendix I.1.
  presets: [{ streams: INPUT_PERMUTED, params: { stepSize: 0.0001, beta1: 0.9, beta2: 0.9999 } }],
  create({ model, params, random, state }) {
    const adam = createAdam(model, params);
    const run = state.record({ tasks: 0 });
    return {
      step: model.rule(({ w, g }) => w.sub(adam.direction(g).mul(params.stepSize))),
      // Not at a task's end, where held-out scoring would then meet an untrained network.
      startTask() {
        if (run.tasks > 0) {
          redraw(model, random);
          // The paper learns each task from scratch, while the released code keeps the moments.
          if (params.variant === "paper") adam.reset();
        }
        run.tasks++;
      },
    };
  },
});

function redraw(model: Model, random: Random): void {
  model.weights.edit((weights) => {
    for (const tensor of model.tensors) {
      for (let input = 0; input < tensor.inputs; input++) {
        const start = tensor.offset + input * tensor.stride;
        for (let unit = 0; unit < tensor.units; unit++) weights[start + unit] = tensor.initial(random);
      }
    }
  });
}
