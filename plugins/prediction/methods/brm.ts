import { defineMethod } from "perennial/plugin";
import { addScaled, combine, dot } from "../linear.ts";
import { LEAST_SQUARES_PAPER } from "../papers.ts";
import { createInverse } from "./inverse.ts";
import { leastSquaresFit, leastSquaresParams } from "./least-squares.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";
import { createTrace } from "./trace.ts";

export default defineMethod({
  id: "brm",
  version: 1,
  title: "BRM(λ)",
  description: "Bellman residual minimisation with traces. It is stable off-policy, and biased by random transitions.",
  paper: LEAST_SQUARES_PAPER,
  track: "prediction",
  params: leastSquaresParams,
  search: LEAST_SQUARES_SEARCH,
  refuses: leastSquaresFit,
  create(context) {
    const { stream, state } = context;
    const size = stream.featureCount;
    const weights = state.float64(size);
    const trace = createTrace(context);
    const inverse = createInverse(context);
    // Traces of the feature differences, of the squared decays and of the rewards.
    const differences = state.float64(size);
    const traces = state.record({ decays: 0, rewards: 0 });
    const [row, signedRow] = [new Float64Array(size), new Float64Array(size)];

    /** Adds a row to the regression, or with a `sign` of -1 takes one out. */
    function regress(sign: number, target: number): void {
      const error = target - dot(weights, row);
      addScaled(weights, error, inverse.add(combine(signedRow, sign, row, 0, row), row));
    }

    return {
      predict: (features) => dot(weights, features),
      learn(transition) {
        const decay = trace.advance(transition);
        const reward = transition.ratio * transition.reward;
        traces.decays = decay * decay * traces.decays + 1;
        const root = Math.sqrt(traces.decays);
        // The paper's update of rank two, as two of rank one. Adding first keeps the matrix positive definite.
        combine(row, root, trace.difference, decay / root, differences);
        regress(1, root * reward + (decay / root) * traces.rewards);
        combine(row, 0, trace.difference, decay / root, differences);
        regress(-1, (decay / root) * traces.rewards);
        combine(differences, decay, differences, traces.decays, trace.difference);
        traces.rewards = decay * traces.rewards + traces.decays * reward;
      },
    };
  },
});
