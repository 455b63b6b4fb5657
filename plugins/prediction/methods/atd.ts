import { count, defineMethod, z } from "perennial/plugin";
import { addScaled, dot } from "../linear.ts";
import { ATD_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { createLowRankMean } from "./low-rank.ts";
import { lambda, stepSize } from "./params.ts";
import { LAMBDAS, SMALL_STEP_SIZES } from "./search.ts";
import { createTrace } from "./trace.ts";

export default defineMethod({
  id: "atd",
  version: 1,
  title: "Accelerated gradient TD",
  description:
    "TD(λ) with a step along the pseudo-inverse of a low-rank estimate of the matrix of LSTD(λ). The update, its 1/t " +
    "schedule, the threshold and the truncation were checked by reading the authors' code, " +
    "github.com/yannickycpan/atd_tlstd. That code replaces its traces, and this accumulates them.",
  paper: ATD_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.001).describe("The size of the plain TD step, which the paper calls the regulariser η."),
    lambda: lambda(0.5),
    rank: count(10, 0).describe("The estimate keeps from this many directions to twice as many. At 0 it is TD(λ)."),
    threshold: z
      .number()
      .min(1e-12)
      .lt(1)
      .default(0.01)
      .describe("Singular values up to this share of the largest are not inverted."),
  }),
  search: ({ rank }) => ({
    stepSize: SMALL_STEP_SIZES,
    lambda: LAMBDAS,
    ...(rank > 0 && { threshold: [0.001, 0.01, 0.1] }),
  }),
  refuses: onPolicyStateValues,
  create(context) {
    const { stream, state, params } = context;
    const weights = state.float64(stream.featureCount);
    const trace = createTrace(context);
    const matrix = createLowRankMean(state, params.rank, params.threshold);
    const clock = state.record({ steps: 0 });
    return {
      predict: (features) => dot(weights, features),
      learn(transition) {
        trace.advance(transition);
        const error = transition.reward - dot(weights, trace.difference);
        const share = 1 / ++clock.steps;
        if (params.rank > 0) addScaled(weights, share * error, matrix.add(share, trace.values, trace.difference));
        addScaled(weights, params.stepSize * error, trace.values);
      },
    };
  },
});
