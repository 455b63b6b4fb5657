import { type ControlTransition, count, defineMethod, math, nonNegative, z } from "perennial/plugin";
import { logRange } from "../../../prediction/methods/search.ts";
import { BIAS_PAPER } from "../../papers.ts";
import { createAscent } from "../ascent.ts";
import { discreteActions } from "../fit.ts";
import { AGENT } from "../params.ts";
import { createLinearPolicy } from "./linear-policy.ts";
import { learnFrom, metaGradient, rolloutParams, rolloutSearch, stepSizesOf } from "./rollout-update.ts";

export default defineMethod({
  ...AGENT,
  id: "mgrl",
  title: "Meta-gradient RL",
  description: "A2C that tunes its discount by differentiating the stream's objective through its own updates.",
  paper: BIAS_PAPER,
  params: z.object({
    ...rolloutParams,
    discount: z
      .number()
      .gt(0)
      .lt(1)
      .nullable()
      .default(null)
      .describe("The discount that it starts from. Default: the stream's, kept within 0.001 to 0.999."),
    estimator: z
      .enum(["plain", "lvc"])
      .default("lvc")
      .describe("Differentiate log π, as automatic differentiation does, or π / stopgrad(π)."),
    innerSteps: count(3).describe("The updates that a meta-gradient goes through (K)."),
    metaStepSize: nonNegative(0.01).describe("Adam's step size on the discount's logit."),
    discard: z.boolean().default(true).describe("Keep only the first of those updates, as the paper does."),
  }),
  search: { ...rolloutSearch, metaStepSize: logRange(0.001, 0.1) },
  refuses: discreteActions,
  create(context) {
    const { stream, state, params } = context;
    const { weights, columns, choices } = createLinearPolicy(context);
    const learner = { columns, weights, tangent: state.float64(weights.length) };
    const afterFirst = state.float64(weights.length);
    const initial = params.discount ?? Math.max(0.001, Math.min(0.999, stream.discount));
    const logit = state.float64(1).fill(math.log(initial / (1 - initial)));
    const ascend = createAscent(state, logit, params.metaStepSize);
    const cycle = state.record({ updates: 0, rollout: [] as ControlTransition<number>[] });
    const update = {
      ...stepSizesOf(params, stream.activeFeatures),
      lambda: params.lambda,
      reweighs: params.estimator === "lvc",
    };

    return {
      ...choices,
      learn(transition: ControlTransition<number>) {
        if (cycle.rollout.push(transition) < params.rollout) return;
        const rollout = cycle.rollout.splice(0);
        if (cycle.updates === params.innerSteps) {
          const discount = math.sigmoid(logit[0]);
          const slope = metaGradient(learner, rollout, { discount: stream.discount, lambda: params.lambda });
          ascend([slope * discount * (1 - discount)]);
          learner.tangent.fill(0);
          cycle.updates = 0;
          // This rollout followed the weights that are being discarded, so it cannot train those that are kept.
          if (params.discard) return weights.set(afterFirst);
        }
        learnFrom(learner, rollout, { ...update, discount: math.sigmoid(logit[0]) });
        if (++cycle.updates === 1) afterFirst.set(weights);
      },
      diagnostics: () => ({ discount: math.sigmoid(logit[0]) }),
    };
  },
});
