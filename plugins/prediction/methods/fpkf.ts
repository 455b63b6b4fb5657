import { defineMethod } from "perennial/plugin";
import { addOuter, addScaled, combine, dot, multiply, scale } from "../linear.ts";
import { LEAST_SQUARES_PAPER } from "../papers.ts";
import { createInverse } from "./inverse.ts";
import { leastSquaresFit, leastSquaresParams } from "./least-squares.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";
import { createTrace } from "./trace.ts";

export default defineMethod({
  id: "fpkf",
  version: 1,
  title: "FPKF(λ)",
  description: "The fixed-point Kalman filter: fits each past state to a return from the weights of its own time.",
  paper: LEAST_SQUARES_PAPER,
  track: "prediction",
  params: leastSquaresParams,
  search: LEAST_SQUARES_SEARCH,
  refuses: leastSquaresFit,
  create(context) {
    const { stream, state } = context;
    const size = stream.featureCount;
    const weights = state.float64(size);
    // Z: a trace of each state's features times the weights of its time.
    const weightTrace = state.float64(size * size);
    const trace = createTrace(context);
    const inverseCovariance = createInverse(context);
    const residual = new Float64Array(size);
    return {
      predict: (features) => dot(weights, features),
      learn(transition) {
        const { features, ratio, reward } = transition;
        scale(weightTrace, trace.advance(transition));
        addOuter(weightTrace, 1, features, weights);
        inverseCovariance.add(features, features);
        combine(residual, ratio * reward, trace.values, -1, multiply(residual, weightTrace, trace.difference));
        addScaled(weights, 1, inverseCovariance.times(residual));
      },
    };
  },
});
