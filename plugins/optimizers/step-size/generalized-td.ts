import { defineMethod, fraction, type Model, math, wraps, z } from "perennial/plugin";
import { logRange } from "../plain/ranges.ts";
import { baseOf, refuseStepSize, startingSteps } from "./base.ts";
import { headOf, logSumExp } from "./outputs.ts";
import { TD_PAPER } from "./papers.ts";

/** Smaller errors count as zero, as in the model's own loss: their squares would be subnormal, which is slow. */
const NEGLIGIBLE = 1e-15;

/** A label on the scale of the outputs: itself in a regression, else the log of its smoothed one-hot vector. */
function linkOf({ shape }: Model, smoothing: number): (label: number, width: number) => Float64Array {
  if (shape.loss === "squared-error") return (label) => Float64Array.of(label);
  const elsewhere = math.log(smoothing);
  return (label, classes) => {
    const logits = new Float64Array(classes).fill(elsewhere);
    logits[label] = math.log(1 - (classes - 1) * smoothing);
    return logits;
  };
}

/** Writes the loss's gradient at one sample's outputs, for a target on their scale. */
function writeErrors(
  { shape }: Model,
  outputs: Float32Array,
  target: Float64Array,
  into: Float32Array,
  size: number,
): void {
  if (shape.loss === "squared-error") {
    into[0] = (2 * (outputs[0] - target[0])) / size;
    return;
  }
  const [ownTotal, targetTotal] = [logSumExp(outputs), logSumExp(target)];
  for (let index = 0; index < outputs.length; index++) {
    const error = math.exp(outputs[index] - ownTotal) - math.exp(target[index] - targetTotal);
    into[index] = Math.abs(error) < NEGLIGIBLE ? 0 : error / size;
  }
}

/** A network that trails the model, and the function that moves it. */
function trailing(model: Model, rate: number): { network: Model; follow(): void } {
  if (rate === 1) return { network: model, follow() {} };
  const network = model.clone();
  // A batch norm's statistics come only with a whole copy, so the average must then outlive the weights.
  const copies = model.layers.some(({ kind }) => kind === "batch-norm" || kind === "external");
  const average = copies ? model.vector() : network.weights;
  average.copyFrom(model.weights);
  const blend = network.rule(() => average.set(average.lerp(model.weights, rate)));
  return {
    network,
    follow() {
      if (copies) network.copyFrom(model);
      blend();
    },
  };
}

export default defineMethod({
  id: "generalized-td",
  version: 1,
  title: "Generalised TD",
  description:
    "Treats samples as states of a Markov chain, and corrects each label by the model's error on the next sample. " +
    "The inverse of softmax, which the paper leaves undefined, is reconstructed as the log of a smoothed one-hot label.",
  paper: TD_PAPER,
  params: z.object({
    base: wraps("optimizer", "sgd").describe("The optimiser that takes the steps."),
    stepSize: z.number().positive().optional().describe("The step size. Default: that of the base."),
    discount: fraction(0.1).describe("How much of the next sample's error enters the target."), // γ
    targetRate: z.number().positive().max(1).default(0.1).describe("How fast the target network follows. 1 has none."), // τ
    smoothing: z.number().positive().lt(0.5).default(1e-15).describe("The probability given to each wrong class."),
  }),
  search: (params) => ({
    ...startingSteps(params),
    discount: logRange(0.01, 0.9),
    targetRate: [0.01, 0.1, 1],
    smoothing: [1e-15, 0.001],
  }),
  // Appendix B.2, which has a linear model and so no target network.
  presets: [{ streams: ["correlated-noise"], params: { discount: 0.99, targetRate: 1 } }],
  privileges: ["stored-samples"],
  refuses(stream, params) {
    const classes = Math.max(...(stream.shape.heads ?? [stream.shape.outputs]));
    if (params.smoothing * classes >= 1) return `with ${classes} classes, smoothing must be below 1/${classes}`;
    return refuseStepSize(stream, params);
  },
  create({ model, params, memory, optimizer }) {
    const { shape } = model;
    const base = optimizer(baseOf(params));
    const target = trailing(model, params.targetRate);
    const link = linkOf(model, params.smoothing);
    // A sample waits here for its successor, so learning runs one sample behind the stream.
    const waiting = memory(1);
    return {
      learn(batch) {
        const samples = waiting.gather(waiting.size === 0 ? [] : [0], { ...batch, size: batch.size - 1 });
        waiting.put(0, batch, batch.size - 1);
        if (samples.size === 0) return;
        const estimates = target.network.predict(batch).slice();
        const outputs = model.forward(samples);
        const errors = new Float32Array(samples.size * shape.outputs);
        for (let row = 0; row < samples.size; row++) {
          // The sample that waited comes last, and its successor is the batch's first.
          const next = (row + 1) % batch.size;
          const own = headOf(shape, outputs, samples, row);
          const goal = link(samples.labels[row], own.length);
          // Another head's outputs say nothing of this one's.
          if ((samples.heads?.[row] ?? 0) === (batch.heads?.[next] ?? 0)) {
            const [estimate, truth] = [headOf(shape, estimates, batch, next), link(batch.labels[next], own.length)];
            for (let at = 0; at < goal.length; at++) goal[at] += params.discount * (estimate[at] - truth[at]);
          }
          writeErrors(model, own, goal, headOf(shape, errors, samples, row), samples.size);
        }
        model.backwardFrom(errors);
        base.step();
        target.follow();
      },
    };
  },
});
