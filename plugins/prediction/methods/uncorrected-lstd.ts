import { defineMethod } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { UNCORRECTED_PAPER } from "../papers.ts";
import { onPolicy } from "./fit.ts";
import { createInverse } from "./inverse.ts";
import { leastSquaresFit, leastSquaresParams } from "./least-squares.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";

export default defineMethod({
  id: "uncorrected-lstd",
  version: 1,
  title: "Uncorrected LSTD(λ)",
  description: "LSTD(λ) whose returns end with the data, without bootstrapping there: some bias for less variance.",
  paper: UNCORRECTED_PAPER,
  track: "prediction",
  params: leastSquaresParams,
  search: LEAST_SQUARES_SEARCH,
  refuses: (stream) => onPolicy(stream) ?? leastSquaresFit(stream),
  create(context) {
    const { stream, state, params } = context;
    const size = stream.featureCount;
    const [weights, trace, traceTimesRewards] = [state.float64(size), state.float64(size), state.float64(size)];
    const inverse = createInverse(context);
    const traceChange = new Float64Array(size);
    return {
      predict: (features) => dot(weights, features),
      learn({ features, reward, first }) {
        const discount = first ? 0 : stream.discount;
        // The new trace less the discounted old one.
        combine(traceChange, discount * (params.lambda - 1), trace, 1, features);
        combine(trace, discount * params.lambda, trace, 1, features);
        addScaled(traceTimesRewards, reward, trace);
        inverse.add(traceChange, features);
        weights.set(inverse.times(traceTimesRewards));
      },
    };
  },
});
