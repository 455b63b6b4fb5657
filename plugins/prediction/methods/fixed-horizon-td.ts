import { defineMethod, z } from "perennial/plugin";
import { addScaled, dot } from "../linear.ts";
import { FIXED_HORIZON_PAPER } from "../papers.ts";
import { stateValues } from "./fit.ts";
import { stepSize } from "./params.ts";
import { STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "fixed-horizon-td",
  version: 1,
  title: "Fixed-horizon TD",
  description: "Learns the return of h steps from that of h - 1, so no estimate bootstraps from itself.",
  paper: FIXED_HORIZON_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.05),
    horizon: z.int().min(1).max(10_000).default(32).describe("The steps that its prediction looks ahead."),
  }),
  search: { stepSize: STEP_SIZES, horizon: [8, 16, 32, 64, 128] },
  refuses: stateValues,
  create({ stream, state, params: { stepSize, horizon } }) {
    // Head h predicts the return of h + 1 steps.
    const heads = Array.from({ length: horizon }, () => state.float64(stream.featureCount));
    return {
      predict: (features) => dot(heads[horizon - 1], features),
      learn({ features, reward, nextFeatures, discount, ratio }) {
        // Going down the heads forms each target from the old weights.
        for (let head = horizon - 1; head >= 0; head--) {
          const target = reward + (head > 0 ? discount * dot(heads[head - 1], nextFeatures) : 0);
          addScaled(heads[head], stepSize * ratio * (target - dot(heads[head], features)), features);
        }
      },
    };
  },
});
