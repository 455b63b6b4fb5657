import { defineMethod, z } from "perennial/plugin";
import { ABQ_PAPER } from "../papers.ts";
import { actionValues } from "./fit.ts";
import { correctionStepSize, gradientQ } from "./gradient-q.ts";
import { lambda, stepSize } from "./params.ts";
import { SHORT_LAMBDAS, SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "gq",
  version: 1,
  title: "GQ(λ)",
  description: "Maei's gradient TD for action values. Its trace multiplies importance ratios, which can explode.",
  paper: ABQ_PAPER,
  track: "prediction",
  params: z.object({ stepSize: stepSize(0.005), correctionStepSize, lambda: lambda(0.4) }),
  search: { stepSize: SMALL_STEP_SIZES, lambda: SHORT_LAMBDAS, correctionStepSize: SMALL_STEP_SIZES },
  refuses: actionValues,
  create: (context) => gradientQ(context, () => context.params.lambda),
});
