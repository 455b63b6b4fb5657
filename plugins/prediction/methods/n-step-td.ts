import { defineMethod, z } from "perennial/plugin";
import { DELTA_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { stepSize } from "./params.ts";
import { RETURN_STEPS, STEP_SIZES } from "./search.ts";
import { denseSpace, learnTimeScales, steps } from "./time-scales.ts";

export default defineMethod({
  id: "n-step-td",
  version: 1,
  title: "n-step TD",
  description: "Updates each state towards a return of a fixed number of steps: the baseline of TD(Δ).",
  paper: DELTA_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.05), steps }),
  search: { stepSize: STEP_SIZES, steps: RETURN_STEPS },
  refuses: onPolicyStateValues,
  create: (context) =>
    learnTimeScales(context.state, denseSpace(context), [
      { discount: context.stream.discount, steps: context.params.steps },
    ]),
});
