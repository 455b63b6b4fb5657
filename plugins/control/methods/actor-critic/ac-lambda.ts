import { type ControlTransition, defineMethod, z } from "perennial/plugin";
import { scale } from "../../../prediction/linear.ts";
import { METATRACE_PAPER } from "../../papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT } from "../params.ts";
import { addOuter } from "../sparse.ts";
import { SparseTrace } from "../trace.ts";
import { createLinearPolicy } from "./linear-policy.ts";
import { actorCriticParams, actorCriticPresets, actorCriticSearch, createSignals } from "./signals.ts";

export default defineMethod({
  ...AGENT,
  id: "ac-lambda",
  title: "AC(λ)",
  description: "A linear actor and critic that learn online from one trace, at a fixed step size.",
  paper: METATRACE_PAPER,
  params: z.object(actorCriticParams),
  presets: actorCriticPresets,
  search: actorCriticSearch,
  refuses: discreteActions,
  create(context) {
    const { stream, state, params } = context;
    const { weights, columns, choices } = createLinearPolicy(context);
    const { eligibility, entropy, measure } = createSignals(stream, weights);
    const trace = new SparseTrace(state, stream.featureCount, columns, params.cutoff);
    return {
      ...choices,
      learn(transition: ControlTransition<number>) {
        const { observation, time } = transition;
        const error = measure(transition);
        trace.advance(time === 0 ? 0 : stream.discount * params.lambda, observation);
        addOuter(trace.values, observation, eligibility);
        trace.addTo(weights, params.stepSize * error);
        scale(entropy, params.stepSize * params.entropy);
        addOuter(weights, observation, entropy);
      },
    };
  },
});
