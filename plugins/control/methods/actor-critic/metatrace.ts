import { type ControlTransition, decay, defineMethod, math, type Observation, z } from "perennial/plugin";
import { scale } from "../../../prediction/linear.ts";
import { logRange } from "../../../prediction/methods/search.ts";
import { METATRACE_PAPER } from "../../papers.ts";
import { discreteActions } from "../fit.ts";
import { AGENT } from "../params.ts";
import { addOuter } from "../sparse.ts";
import { SparseTrace } from "../trace.ts";
import { createLinearPolicy } from "./linear-policy.ts";
import { actorCriticParams, actorCriticPresets, actorCriticSearch, createSignals } from "./signals.ts";
import { createSharedTuner, createWeightTuner, type Lesson } from "./tuners.ts";

function scatter({ indices, values }: Observation, factor: number, into: Float64Array): void {
  for (let at = 0; at < indices.length; at++) into[indices[at]] = factor * values[at];
}

export default defineMethod({
  ...AGENT,
  id: "metatrace",
  title: "Metatrace",
  description: "AC(λ) that learns its step sizes online, by the gradient of its own objective.",
  paper: METATRACE_PAPER,
  params: z.object({
    ...actorCriticParams,
    stepSize: actorCriticParams.stepSize.describe("The step size at the start."),
    form: z
      .enum(["scalar", "vector", "mixed"])
      .default("mixed")
      .describe("One step size, one for each weight, or their product."),
    metaStepSize: decay(1 / 1024).describe("The step size of the step sizes' logarithms (μ)."),
    normalized: z
      .boolean()
      .default(true)
      .describe("Scale meta-gradients by their running maximum, and cut step sizes that would overshoot."),
  }),
  presets: actorCriticPresets,
  search: ({ normalized }) => {
    const { stepSize, ...others } = actorCriticSearch;
    return { stepSize, metaStepSize: normalized ? logRange(0.0001, 0.01) : logRange(0.000001, 0.0001), ...others };
  },
  refuses: discreteActions,
  create(context) {
    const { stream, state, params } = context;
    const { weights, columns, choices } = createLinearPolicy(context);
    const { eligibility, entropy: bonus, measure } = createSignals(stream, weights);
    const trace = new SparseTrace(state, stream.featureCount, columns, params.cutoff);
    const shared = params.form === "vector" ? undefined : createSharedTuner(context, columns);
    const each = params.form === "scalar" ? undefined : createWeightTuner(context, columns);
    // A weight's step size is `common.stepSize` times its gain, so a cut of them all changes one number.
    const common = state.record({ stepSize: params.stepSize, reach: 0 });
    const gains = state.float64(weights.length).fill(1);
    // The features now, and the discounted next ones. They are zero between steps.
    const [here, there] = [new Float64Array(stream.featureCount), new Float64Array(stream.featureCount)];

    /** `reach` (u) is a running maximum of the share of the way to its target that an update goes. */
    function cut({ observation: { indices, values }, decay }: Lesson): void {
      let reach = 0;
      for (let at = 0; at < indices.length; at++) {
        for (let column = 0; column < columns; column++) {
          const gradient = values[at] * eligibility[column];
          reach += common.stepSize * gains[indices[at] * columns + column] * gradient * gradient;
        }
      }
      common.reach = Math.max(reach, reach + decay * (common.reach - reach));
      common.stepSize /= Math.max(common.reach, 1);
    }

    function update({ error }: Lesson, errorSlope: number): void {
      const { values, rows, count } = trace;
      const { stepSize } = common;
      for (let at = 0; at < count; at++) {
        const row = rows[at];
        for (let column = 0, entry = row * columns; column < columns; column++, entry++) {
          const traced = stepSize * gains[entry] * values[entry];
          const change = traced * error + stepSize * gains[entry] * here[row] * bonus[column];
          weights[entry] += change;
          if (shared) shared.influence[entry] += change + traced * errorSlope;
          // Only the critic's weights, in column 0, move the error.
          if (each)
            each.influence[entry] +=
              change + (column === 0 ? traced * (there[row] - here[row]) * each.influence[entry] : 0);
        }
      }
    }

    return {
      ...choices,
      learn(transition: ControlTransition<number>) {
        const { observation, next, terminated, time } = transition;
        const discount = terminated ? 0 : stream.discount;
        const decay = time === 0 ? 0 : stream.discount * params.lambda;
        const lesson = { observation, next, discount, decay, error: measure(transition), eligibility, bonus };
        scale(bonus, params.entropy);
        trace.advance(decay, observation);
        addOuter(trace.values, observation, eligibility);
        scatter(observation, 1, here);
        scatter(next, discount, there);
        const tuned = shared?.tune(lesson);
        common.stepSize *= math.exp(tuned?.change ?? 0);
        each?.tune(lesson, here, gains);
        if (params.normalized) cut(lesson);
        update(lesson, tuned?.errorSlope ?? 0);
        scatter(observation, 0, here);
        scatter(next, 0, there);
      },
      diagnostics: () => ({
        "step-size":
          common.stepSize * math.exp(gains.reduce((total, gain) => total + math.log(gain), 0) / gains.length),
      }),
    };
  },
});
