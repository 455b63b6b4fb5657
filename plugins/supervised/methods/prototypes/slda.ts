import { defineMethod, z } from "perennial/plugin";
import { logRange } from "../../../optimizers/plain/ranges.ts";
import { refuseRegression } from "../classes.ts";
import { ClassMeans, dot, widthOf } from "./class-means.ts";
import { addOuter, rowStart, solver } from "./triangle.ts";

/** The covariance then takes 268 MB, and a solve takes minutes. */
const MOST_INPUTS = 8192;
/** A bound on what rounding takes from a variance, as a share of the mean square. It matters for huge inputs alone. */
const ROUNDING = 1e-12;

type Discriminants = { counts: Float64Array; weights: Float64Array[]; biases: number[] };

export default defineMethod({
  id: "slda",
  version: 1,
  title: "Streaming LDA",
  description:
    "Linear discriminant analysis on the inputs, from each class's mean and one shared covariance. It uses no network.",
  paper: {
    authors: "Hayes and Kanan",
    title: "Lifelong Machine Learning with Deep Streaming Linear Discriminant Analysis",
    year: 2020,
    url: "https://arxiv.org/abs/1909.01520",
  },
  params: z.object({
    shrinkage: z.number().gt(0).max(1).default(1e-4).describe("The identity's share in the covariance (epsilon)."),
    refresh: z
      .int()
      .min(1)
      .optional()
      .describe(
        "The samples between two solves for online predictions. Tests always use all samples so far. " +
          "Default: the number of inputs.",
      ),
  }),
  search: { shrinkage: logRange(0.0001, 0.5) },
  refuses: (stream) =>
    widthOf(stream.shape) > MOST_INPUTS
      ? `it keeps a covariance of at most ${MOST_INPUTS} inputs, and this stream has ${widthOf(stream.shape)}.`
      : refuseRegression(stream),
  create({ model, params, state, testing }) {
    const classes = new ClassMeans(model.shape, state);
    const { width, means, counts } = classes;
    const { shrinkage, refresh = width } = params;
    // Sums of products of the inputs as they come, since taking off a mean would fill in their zeros.
    const moments = state.float64(rowStart(width));
    const progress = state.record<{ seen: number; online: Discriminants }>({
      seen: 0,
      online: { counts: counts.slice(), weights: means.map((mean) => mean.slice()), biases: means.map(() => 0) },
    });

    function fit(): Discriminants {
      const covariance = moments.slice();
      for (const [output, mean] of means.entries()) addOuter(covariance, mean, -counts[output]);
      const scale = (1 - shrinkage) / Math.max(1, progress.seen);
      for (let at = 0; at < covariance.length; at++) covariance[at] *= scale;
      for (let row = 0; row < width; row++) {
        const diagonal = rowStart(row) + row;
        covariance[diagonal] += Math.max(shrinkage, ROUNDING * scale * moments[diagonal]);
      }
      const weights = means.map(solver(covariance, width));
      return { counts: counts.slice(), weights, biases: weights.map((own, output) => -dot(own, means[output]) / 2) };
    }

    // It follows from the state, and so is none. A checkpoint replaces `online`, which makes it stale as well.
    let cached: { seen: number; online: Discriminants; fitted: Discriminants } | undefined;
    function upToDate(): Discriminants {
      if (cached?.seen !== progress.seen || cached.online !== progress.online) cached = { ...progress, fitted: fit() };
      return cached.fitted;
    }

    return {
      learn(batch) {
        classes.add(batch);
        for (let row = 0; row < batch.size; row++) {
          addOuter(moments, batch.inputs.subarray(row * width, (row + 1) * width), 1);
        }
        progress.seen += batch.size;
        if (progress.seen % refresh < batch.size) progress.online = fit();
      },
      predict(batch) {
        const { weights, biases, counts: known } = testing() ? upToDate() : progress.online;
        return classes.outputs(batch, (input, output) => dot(input, weights[output]) + biases[output], known);
      },
    };
  },
});
