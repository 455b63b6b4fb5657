import { defineMethod, z } from "perennial/plugin";
import { RETURN_STEPS } from "../../../prediction/methods/search.ts";
import { doublingScales, equalSteps, learnTimeScales, steps } from "../../../prediction/methods/time-scales.ts";
import { DELTA_PAPER } from "../../../prediction/papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT, epsilon, sharedStepSize } from "../params.ts";
import { EPSILONS, SHARED_STEP_SIZES } from "../search.ts";
import { pairSpace } from "../sparse.ts";
import { sarsaAgent } from "./on-policy.ts";

export default defineMethod({
  ...AGENT,
  id: "sarsa-delta",
  title: "SARSA(Δ)",
  description:
    "Splits the action values into the differences between ever longer discounts, and learns each on its own.",
  paper: DELTA_PAPER,
  params: z.object({ stepSize: sharedStepSize(0.1), steps, equalSteps, epsilon: epsilon(0.05) }),
  search: { stepSize: SHARED_STEP_SIZES, steps: RETURN_STEPS, epsilon: EPSILONS },
  refuses: discreteActions,
  create(context) {
    const { stream, state, params } = context;
    const scales = doublingScales(stream.discount, params);
    return sarsaAgent(context, learnTimeScales(state, pairSpace(stream, params.stepSize), scales));
  },
});
