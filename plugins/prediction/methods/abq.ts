import { defineMethod, fraction, z } from "perennial/plugin";
import { ABQ_PAPER } from "../papers.ts";
import { actionValues } from "./fit.ts";
import { correctionStepSize, gradientQ } from "./gradient-q.ts";
import { stepSize } from "./params.ts";
import { SMALL_STEP_SIZES } from "./search.ts";

export default defineMethod({
  id: "abq",
  version: 1,
  title: "ABQ(ζ)",
  description: "GQ with a λ in proportion to each action's probability, which cancels the ratios in the trace.",
  paper: ABQ_PAPER,
  track: "prediction",
  params: z.object({
    stepSize: stepSize(0.005),
    correctionStepSize,
    zeta: fraction(0.8).describe("From 0, which bootstraps after one step, to 1, the longest trace without a ratio."),
    form: z.enum(["abq", "ab-trace"]).default("abq").describe("AB-Trace scales every λ by ζ, as Retrace does."),
  }),
  search: { stepSize: SMALL_STEP_SIZES, zeta: [0, 0.25, 0.5, 0.8, 1], correctionStepSize: SMALL_STEP_SIZES },
  refuses: actionValues,
  create(context) {
    const { zeta, form } = context.params;
    return gradientQ(context, ({ target, behavior }, [least, greatest]) => {
      const larger = Math.max(target, behavior);
      // An action that neither policy takes has no weight anywhere.
      if (larger === 0) return 0;
      if (form === "ab-trace") return (zeta * behavior) / larger;
      // ψ runs from 0 through ψ₀ = 1 / greatest to ψmax = 1 / least.
      const cap = (2 * zeta) / greatest + (zeta > 0.5 ? (2 * zeta - 1) * (1 / least - 2 / greatest) : 0);
      return Math.min(cap, 1 / larger) * behavior;
    });
  },
});
