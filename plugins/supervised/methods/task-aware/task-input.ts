import { defineMethod, type Tensor, z } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { SGD_STEPS } from "../../../optimizers/plain/ranges.ts";
import { GEM_PAPER } from "../replay/papers.ts";

export default defineMethod({
  id: "task-input",
  version: 1,
  title: "An input layer for each task",
  description: "SGD on a network whose first layer is each task's own, and whose other layers are shared.",
  paper: GEM_PAPER,
  params: z.object({ stepSize: stepSize(0.01) }),
  search: { stepSize: SGD_STEPS },
  privileges: ["task-identity"],
  growsByTask: true,
  create({ model, params, random, state, task }) {
    const descend = model.rule(({ w, g }) => w.sub(g.mul(params.stepSize)));
    const { tensors } = model.layers[0];
    // The model holds the input layer of the task that it learned last. The others wait here, tensor by tensor.
    const layers = state.record({ loaded: 0, waiting: {} as Record<string, Float32Array[]> });

    // Scoring an unseen task asks for the same draw with every batch.
    let drawn: { owner: number; layer: Float32Array[] } | undefined;
    function initial(owner: number): Float32Array[] {
      if (drawn?.owner !== owner) {
        const source = random.fork("input-layer", owner);
        const draw = (tensor: Tensor): Float32Array =>
          new Float32Array(tensor.inputs * tensor.stride).map((_, at) =>
            at % tensor.stride < tensor.units ? tensor.initial(source) : 0,
          );
        drawn = { owner, layer: tensors.map(draw) };
      }
      return drawn.layer;
    }

    /** Puts `layer` into the model, and returns the one that was there. */
    function exchange(layer: readonly Float32Array[]): Float32Array[] {
      return model.weights.edit((weights) =>
        tensors.map(({ offset }, at) => {
          const previous = weights.slice(offset, offset + layer[at].length);
          weights.set(layer[at], offset);
          return previous;
        }),
      );
    }

    const load = (owner: number): Float32Array[] => exchange(layers.waiting[owner] ?? initial(owner));

    return {
      predict(batch) {
        if (task() === layers.loaded) return model.predict(batch);
        const displaced = load(task());
        const outputs = model.predict(batch).slice();
        exchange(displaced);
        return outputs;
      },
      learn(batch) {
        if (task() !== layers.loaded) {
          layers.waiting[layers.loaded] = load(task());
          layers.loaded = task();
        }
        model.backward(batch);
        descend();
      },
    };
  },
});
