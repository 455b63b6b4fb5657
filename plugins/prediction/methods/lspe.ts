import { defineMethod } from "perennial/plugin";
import { addOuter, addScaled, combine, dot, multiply } from "../linear.ts";
import { LEAST_SQUARES_PAPER } from "../papers.ts";
import { createInverse } from "./inverse.ts";
import { leastSquaresFit, leastSquaresParams } from "./least-squares.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";
import { createTrace } from "./trace.ts";

export default defineMethod({
  id: "lspe",
  version: 1,
  title: "LSPE(λ)",
  description: "Least-squares policy evaluation: each step fits all past states to returns from the latest weights.",
  paper: LEAST_SQUARES_PAPER,
  track: "prediction",
  params: leastSquaresParams,
  search: LEAST_SQUARES_SEARCH,
  refuses: leastSquaresFit,
  create(context) {
    const { stream, state } = context;
    const size = stream.featureCount;
    // The last two are A and b of LSTD(λ).
    const [weights, matrix, vector] = [state.float64(size), state.float64(size * size), state.float64(size)];
    const trace = createTrace(context);
    const inverseCovariance = createInverse(context);
    const residual = new Float64Array(size);
    return {
      predict: (features) => dot(weights, features),
      learn(transition) {
        trace.advance(transition);
        inverseCovariance.add(transition.features, transition.features);
        addOuter(matrix, 1, trace.values, trace.difference);
        addScaled(vector, transition.ratio * transition.reward, trace.values);
        combine(residual, 1, vector, -1, multiply(residual, matrix, weights));
        addScaled(weights, 1, inverseCovariance.times(residual));
      },
    };
  },
});
