import { decay, defineMethod, type Inputs, wraps, z } from "perennial/plugin";

export default defineMethod({
  id: "centered",
  version: 1,
  title: "Centred inputs",
  description: "Any method, on inputs less their running mean.",
  params: z.object({
    base: wraps("method", "sgd").describe("The method that is given the centred inputs."),
    meanTrace: decay(0.99).describe("The share that the running mean of the inputs keeps at each sample."),
  }),
  search: { meanTrace: [0.9, 0.99, 0.999] },
  create({ model, params, learner, state }) {
    const base = learner(params.base);
    const width = model.shape.input.reduce((product, side) => product * side);
    const mean = state.float64(width);
    const share = 1 - params.meanTrace;
    let buffer = new Float32Array(width);

    function centre({ size, inputs }: Inputs): Float32Array {
      if (buffer.length < size * width) buffer = new Float32Array(size * width);
      const centred = buffer;
      for (let start = 0; start < size * width; start += width) {
        for (let at = 0; at < width; at++) centred[start + at] = inputs[start + at] - mean[at];
      }
      return centred;
    }

    return {
      predict: (batch) => base.predict({ size: batch.size, inputs: centre(batch) }),
      learn(batch) {
        // The mean moves last, so the base learns from the very inputs that it predicted, and their pass is reused.
        base.learn({ ...batch, inputs: centre(batch) });
        const { size, inputs } = batch;
        for (let start = 0; start < size * width; start += width) {
          for (let at = 0; at < width; at++) mean[at] += share * (inputs[start + at] - mean[at]);
        }
      },
    };
  },
});
