import { defineMethod, z } from "perennial/plugin";
import { DELTA_PAPER } from "../papers.ts";
import { onPolicyStateValues } from "./fit.ts";
import { stepSize } from "./params.ts";
import { RETURN_STEPS, STEP_SIZES } from "./search.ts";
import { denseSpace, doublingScales, equalSteps, learnTimeScales, steps } from "./time-scales.ts";

export default defineMethod({
  id: "td-delta",
  version: 1,
  title: "TD(Δ)",
  description: "Splits the values into the differences between ever longer discounts, and learns each on its own.",
  paper: DELTA_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.05),
    steps,
    equalSteps,
  }),
  search: { stepSize: STEP_SIZES, steps: RETURN_STEPS },
  refuses: onPolicyStateValues,
  create: (context) =>
    learnTimeScales(context.state, denseSpace(context), doublingScales(context.stream.discount, context.params)),
});
