import { defineMethod, z } from "perennial/plugin";
import { addOuter, addScaled, combine, dot, scale, setIdentity, solveInPlace } from "../linear.ts";
import { WIS_PAPER } from "../papers.ts";
import { leastSquaresFit } from "./least-squares.ts";
import { lambda, regularizer } from "./params.ts";
import { LEAST_SQUARES_SEARCH } from "./search.ts";

export default defineMethod({
  id: "wis-lstd",
  version: 1,
  title: "WIS-LSTD(λ)",
  description: "Off-policy LSTD whose ratios weigh the squared errors and not the targets. A step takes cubic time.",
  paper: WIS_PAPER,
  track: "prediction",
  params: z.object({ lambda: lambda(0.5), regularizer: regularizer(1) }),
  search: LEAST_SQUARES_SEARCH,
  refuses: leastSquaresFit,
  create({ stream, state, params }) {
    const size = stream.featureCount;
    const [weights, trace, previousFeatures] = [state.float64(size), state.float64(size), state.float64(size)];
    const previous = state.record({ ratio: 0, reward: 0 });
    // A and b, and the provisional parts of each that a later ratio reweighs: the paper's V and u.
    const [matrix, vector] = [setIdentity(state.float64(size * size), params.regularizer), state.float64(size)];
    const [provisionalMatrix, provisionalVector] = [state.float64(size * size), state.float64(size)];
    const [difference, system] = [new Float64Array(size), new Float64Array(size * size)];
    return {
      predict: (features) => dot(weights, features),
      learn({ features, reward, nextFeatures, discount, ratio, first }) {
        const decay = first ? 0 : stream.discount * params.lambda;
        combine(provisionalVector, decay * previous.ratio, provisionalVector, decay * previous.reward, trace);
        scale(provisionalMatrix, decay * previous.ratio);
        addOuter(provisionalMatrix, decay, trace, combine(difference, 1, previousFeatures, -1, features));
        combine(trace, ratio * decay, trace, ratio, features);

        addScaled(vector, reward, trace);
        addScaled(vector, ratio - 1, provisionalVector);
        addOuter(matrix, 1, trace, combine(difference, 1, features, -discount, nextFeatures));
        addScaled(matrix, ratio - 1, provisionalMatrix);
        system.set(matrix);
        weights.set(vector);
        solveInPlace(system, weights);

        previousFeatures.set(features);
        previous.ratio = ratio;
        previous.reward = reward;
      },
    };
  },
});
