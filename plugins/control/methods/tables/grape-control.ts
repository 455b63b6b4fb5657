import { decay, defineMethod, z } from "perennial/plugin";
import { GAPS } from "../../../prediction/methods/search.ts";
import { GRAPE_PAPER } from "../../../prediction/papers.ts";
import { tabular } from "../fit.ts";
import { AGENT } from "../params.ts";
import { LAMBDAS } from "../search.ts";
import { blockFits, iterationParams, POLICY_PERIODS, POLICY_STEP_SIZES, policyIteration } from "./policy-iteration.ts";

export default defineMethod({
  ...AGENT,
  id: "grape-control",
  title: "GRAPE control",
  description: "Policy iteration on a table whose gaps between actions are widened, which averages noise away.",
  paper: GRAPE_PAPER,
  params: z.object({
    gap: decay(0.999).describe("The share of its own advantage that joins each action's target: the paper's α."),
    ...iterationParams,
  }),
  search: { policyStepSize: POLICY_STEP_SIZES, policyPeriod: POLICY_PERIODS, gap: GAPS, lambda: LAMBDAS },
  privileges: ["stored-samples"],
  refuses: (stream, params) => tabular(stream) ?? blockFits(params),
  create(context) {
    const { gap } = context.params;
    return policyIteration(context, {
      back({ own, here, oneStep, ratio, later }) {
        const widened = oneStep + gap * (own - here);
        return { target: widened + later, correction: ratio * (widened - own) + Math.min(1, ratio) * later };
      },
      stepSize: 1,
      advantageScale: 1 - gap,
    });
  },
});
