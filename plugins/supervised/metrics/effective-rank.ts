import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { count, defineMetric, math, type Table } from "perennial/plugin";
import { sampled, spacing } from "./sampled.ts";

export default defineMetric({
  id: "effective-rank",
  version: 1,
  title: "Effective rank",
  description: "How many directions the last layer's inputs span: the perplexity of their singular values.",
  paper: {
    authors: "Roy and Vetterli",
    title: "The Effective Rank: A Measure of Effective Dimensionality",
    year: 2007,
  },
  better: "neither",
  unit: "number",
  optional: true,
  params: spacing(1).extend({
    samples: count(256, 2).describe("The samples of the current task to look at. The rank cannot exceed it."),
  }),
  create: (context) =>
    sampled(context, ({ model, samples }) => {
      const batch = samples("task", context.params.samples);
      const last = model.layers.at(-1);
      if (!batch || !last || last.kind === "external") return undefined;
      model.predict(batch);
      return effectiveRank(model.layerInputs(last.index));
    }),
});

/** ml-matrix's routine uses only arithmetic and square roots, so its bits are the same everywhere. */
function effectiveRank({ rows, columns, values }: Table): number | undefined {
  // The routine would never converge.
  if (!values.every(Number.isFinite)) return undefined;
  const { diagonal } = new SingularValueDecomposition(Matrix.from1DArray(rows, columns, Array.from(values)), {
    autoTranspose: true,
    computeLeftSingularVectors: false,
    computeRightSingularVectors: false,
  });
  const singularValues = diagonal.filter((value) => value > 0);
  if (singularValues.length === 0) return 0;
  const total = singularValues.reduce((sum, value) => sum + value);
  return math.exp(-singularValues.reduce((sum, value) => sum + (value / total) * math.log(value / total), 0));
}
