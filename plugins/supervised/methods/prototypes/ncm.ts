import { defineMethod, z } from "perennial/plugin";
import { refuseRegression } from "../classes.ts";
import { ClassMeans, dot } from "./class-means.ts";

/** The log-density of a unit normal around the mean, less a constant. */
function euclidean(input: Float32Array, mean: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < input.length; at++) sum += (input[at] - mean[at]) * (input[at] - mean[at]);
  return -sum / 2;
}

function cosine(input: Float32Array, mean: Float64Array): number {
  const lengths = Math.sqrt(dot(input, input) * dot(mean, mean));
  return lengths === 0 ? 0 : dot(input, mean) / lengths;
}

export default defineMethod({
  id: "ncm",
  version: 1,
  title: "Nearest class mean",
  description: "Keeps each class's mean input, and predicts the class whose mean is nearest. It uses no network.",
  paper: {
    authors: "Mensink et al.",
    title: "Distance-Based Image Classification: Generalizing to New Classes at Near-Zero Cost",
    year: 2013,
    url: "https://doi.org/10.1109/TPAMI.2013.83",
  },
  params: z.object({
    distance: z.enum(["euclidean", "cosine"]).default("euclidean").describe("How nearness is measured."),
  }),
  search: { distance: ["euclidean", "cosine"] },
  refuses: refuseRegression,
  create({ model, params, state }) {
    const classes = new ClassMeans(model.shape, state);
    const nearness = params.distance === "cosine" ? cosine : euclidean;
    return {
      learn: (batch) => classes.add(batch),
      predict: (batch) => classes.outputs(batch, (input, output) => nearness(input, classes.means[output])),
    };
  },
});
