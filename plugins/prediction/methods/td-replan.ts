import { defineMethod, fraction, z } from "perennial/plugin";
import { addOuter, addScaled, combine, dot, multiply, multiplyTransposed, setIdentity } from "../linear.ts";
import { REPLAN_PAPER } from "../papers.ts";
import { fitsMatrix, onPolicyStateValues } from "./fit.ts";
import { lambda, stepSize } from "./params.ts";
import { LAMBDAS, STEP_SIZES } from "./search.ts";

// Algorithm 2 of the paper. Its displayed equations differ from that, and do not equal the sweep that they describe.
export default defineMethod({
  id: "td-replan",
  version: 1,
  title: "True online TD(λ)-Replan",
  description: "After each step, has the effect of replaying the whole episode so far, without storing it.",
  paper: REPLAN_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.05),
    lambda: lambda(0.8),
    replay: fraction(1).describe("Each replay starts from the latest weights at 1, and from the episode's first at 0."),
  }),
  search: { stepSize: STEP_SIZES, lambda: LAMBDAS, replay: [0.2, 0.6, 1] },
  refuses: (stream) => onPolicyStateValues(stream) ?? fitsMatrix(stream),
  create({ stream, state, params: { stepSize, lambda, replay } }) {
    const size = stream.featureCount;
    const [weights, firstWeights, dutchTrace] = [state.float64(size), state.float64(size), state.float64(size)];
    // A replay that starts from the weights w ends at `fading` w + `gained`: the paper's Ā and ē.
    const [fading, gained] = [state.float64(size * size), state.float64(size)];
    const old = state.record({ value: 0 });
    const scratch = new Float64Array(size);
    return {
      predict: (features) => dot(weights, features),
      learn({ features, reward, nextFeatures, discount, first }) {
        if (first) {
          firstWeights.set(weights);
          gained.fill(0);
          setIdentity(fading);
          old.value = 0;
        }
        const decay = first ? 0 : stream.discount * lambda;
        const nextValue = dot(weights, nextFeatures);
        combine(dutchTrace, decay, dutchTrace, stepSize * (1 - decay * dot(dutchTrace, features)), features);
        addScaled(gained, -stepSize * (dot(gained, features) - old.value), features);
        addScaled(gained, reward + discount * nextValue - old.value, dutchTrace);
        addOuter(fading, -stepSize, features, multiplyTransposed(scratch, fading, features));
        multiply(weights, fading, combine(scratch, replay, weights, 1 - replay, firstWeights));
        addScaled(weights, 1, gained);
        old.value = nextValue;
      },
    };
  },
});
