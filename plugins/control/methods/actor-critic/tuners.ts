// Metatrace's two ways of learning step sizes. Each keeps h, the derivative of the weights by its logarithm β.
import { type AgentContext, math, type Observation } from "perennial/plugin";
import { dot } from "../../../prediction/linear.ts";
import { outputsAt } from "../sparse.ts";
import { SparseTrace } from "../trace.ts";

type Context = AgentContext<{ readonly metaStepSize: number; readonly normalized: boolean; readonly cutoff: number }>;

/** One step of AC(λ). Its gradients are by the outputs. */
export interface Lesson {
  readonly observation: Observation;
  readonly next: Observation;
  /** 0 on termination. */
  readonly discount: number;
  /** γλ, or 0 where an episode begins. */
  readonly decay: number;
  readonly error: number;
  readonly eligibility: Float64Array;
  /** ψ times the entropy's gradient. */
  readonly bonus: Float64Array;
}

/** Makes the function that turns a meta-gradient into a change of β. It divides by the running maximum `peaks[at]` (v). */
function createNormalizer({ params }: Context, peaks: Float64Array): (gradient: number, at: number) => number {
  const { metaStepSize, normalized } = params;
  return (gradient, at) => {
    if (!normalized) return metaStepSize * gradient;
    const size = Math.abs(gradient);
    peaks[at] = Math.max(size, peaks[at] + metaStepSize * (size - peaks[at]));
    return peaks[at] > 0 ? (metaStepSize * gradient) / peaks[at] : 0;
  };
}

export interface SharedTuner {
  readonly influence: Float64Array;
  /** The change of β, and the derivative of the error by β. */
  tune(lesson: Lesson): { change: number; errorSlope: number };
}

export function createSharedTuner(context: Context, columns: number): SharedTuner {
  const { stream, state } = context;
  const influence = state.float64(stream.featureCount * columns);
  const metaTrace = state.float64(1);
  const changeFor = createNormalizer(context, state.float64(1));
  const slopes = new Float64Array(columns);
  return {
    influence,
    tune({ observation, next, discount, decay, error, eligibility, bonus }) {
      const nextSlope = discount * outputsAt(influence, next, slopes)[0];
      outputsAt(influence, observation, slopes);
      metaTrace[0] = decay * metaTrace[0] + dot(eligibility, slopes);
      return { change: changeFor(metaTrace[0] * error + dot(bonus, slopes), 0), errorSlope: nextSlope - slopes[0] };
    },
  };
}

export interface WeightTuner {
  readonly influence: Float64Array;
  /** Changes each weight's factor on the step size. `here` has the observation's value of every feature. */
  tune(lesson: Lesson, here: Float64Array, gains: Float64Array): void;
}

export function createWeightTuner(context: Context, columns: number): WeightTuner {
  const { stream, state, params } = context;
  const [influence, peaks] = [
    state.float64(stream.featureCount * columns),
    state.float64(stream.featureCount * columns),
  ];
  const metaTrace = new SparseTrace(state, stream.featureCount, columns, params.cutoff);
  const changeFor = createNormalizer(context, peaks);
  const [clock, lastTuned] = [state.float64(1), state.float64(stream.featureCount)];
  return {
    influence,
    tune({ observation, decay, error, eligibility, bonus }, here, gains) {
      metaTrace.advance(decay, observation);
      const { values, rows, count } = metaTrace;
      for (let at = 0; at < count; at++) {
        const row = rows[at];
        // While a row had no trace its meta-gradients were zero, so its maxima only decayed.
        const idle = clock[0] - lastTuned[row];
        const kept = idle === 0 ? 1 : math.pow(1 - params.metaStepSize, idle);
        lastTuned[row] = clock[0] + 1;
        for (let column = 0, entry = row * columns; column < columns; column++, entry++) {
          const slope = here[row] * influence[entry];
          peaks[entry] *= kept;
          values[entry] += eligibility[column] * slope;
          gains[entry] *= math.exp(changeFor(values[entry] * error + bonus[column] * slope, entry));
        }
      }
      clock[0]++;
    },
  };
}
