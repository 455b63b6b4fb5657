import { type ControlTransition, defineMethod, z } from "perennial/plugin";
import { BIAS_PAPER } from "../../papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT } from "../params.ts";
import { createLinearPolicy } from "./linear-policy.ts";
import { learnFrom, rolloutParams, rolloutSearch, stepSizesOf } from "./rollout-update.ts";

export default defineMethod({
  ...AGENT,
  id: "a2c",
  title: "A2C",
  description: "A linear advantage actor-critic that learns from short rollouts: the baseline of MGRL.",
  paper: BIAS_PAPER,
  params: z.object({
    ...rolloutParams,
    discount: z
      .number()
      .min(0)
      .max(1)
      .nullable()
      .default(null)
      .describe("The discount that it learns with. Default: the stream's."),
  }),
  search: rolloutSearch,
  refuses: discreteActions,
  create(context) {
    const { stream, state, params } = context;
    const policy = createLinearPolicy(context);
    const gathered = state.record({ rollout: [] as ControlTransition<number>[] });
    const discount = params.discount ?? stream.discount;
    const update = { ...stepSizesOf(params, stream.activeFeatures), discount, lambda: params.lambda, reweighs: false };
    return {
      ...policy.choices,
      learn(transition: ControlTransition<number>) {
        if (gathered.rollout.push(transition) === params.rollout) learnFrom(policy, gathered.rollout.splice(0), update);
      },
    };
  },
});
