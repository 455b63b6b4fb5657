import { defineMethod, z } from "perennial/plugin";
import { stepSize } from "../../../prediction/methods/params.ts";
import { BLOCK_STEP_SIZES } from "../../../prediction/methods/search.ts";
import { GRAPE_PAPER } from "../../../prediction/papers.ts";
import { tabular } from "../fit.ts";
import { AGENT } from "../params.ts";
import { LAMBDAS } from "../search.ts";
import {
  blockFits,
  iterationParams,
  POLICY_PERIODS,
  POLICY_STEP_SIZES,
  policyIteration,
  policyStepSize,
} from "./policy-iteration.ts";

export default defineMethod({
  ...AGENT,
  id: "retrace-control",
  title: "Retrace(λ) control",
  description: "Policy iteration on a table that Retrace targets are blended into: the baseline of GRAPE control.",
  paper: GRAPE_PAPER,
  params: z.object({ stepSize: stepSize(0.5), ...iterationParams, policyStepSize: policyStepSize(50) }),
  search: {
    stepSize: BLOCK_STEP_SIZES,
    policyStepSize: POLICY_STEP_SIZES,
    policyPeriod: POLICY_PERIODS,
    lambda: LAMBDAS,
  },
  privileges: ["stored-samples"],
  refuses: (stream, params) => tabular(stream) ?? blockFits(params),
  create: (context) =>
    policyIteration(context, {
      back: ({ own, oneStep, ratio, later }) => ({
        target: oneStep + later,
        correction: Math.min(1, ratio) * (oneStep + later - own),
      }),
      stepSize: context.params.stepSize,
      advantageScale: 1,
    }),
});
