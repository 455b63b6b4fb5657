import { defineMetric, z } from "perennial/plugin";
import { classifies } from "./applies.ts";

export default defineMetric({
  id: "calibration-error",
  version: 1,
  title: "Calibration error",
  description:
    "How far confidence is from accuracy on the test samples of the tasks met so far, in the last evaluation of --eval-every.",
  paper: {
    authors: "Guo, Pleiss, Sun and Weinberger",
    title: "On Calibration of Modern Neural Networks",
    year: 2017,
    url: "https://arxiv.org/abs/1706.04599",
  },
  better: "lower",
  unit: "fraction",
  params: z.object({
    bins: z.int().min(1).max(1000).default(15).describe("The intervals of equal width that confidences fall into."),
  }),
  needs: ["evaluations"],
  applies: classifies,
  create({ params: { bins }, state }) {
    const latest = state.record({ error: Number.NaN });
    return {
      evaluate({ tasks }) {
        // For each bin, its right answers minus its confidences.
        const gaps = new Float64Array(bins);
        let samples = 0;
        for (const { labels, predictions, confidences } of tasks) {
          for (let at = 0; at < labels.length; at++, samples++) {
            // A NaN goes to the first bin, and leaves the error undefined.
            const bin = Math.min(Math.ceil(confidences[at] * bins) || 1, bins) - 1;
            gaps[bin] += Number(predictions[at] === labels[at]) - confidences[at];
          }
        }
        latest.error = gaps.reduce((total, gap) => total + Math.abs(gap), 0) / samples;
        return latest.error;
      },
      summarize: () => latest.error,
    };
  },
});
