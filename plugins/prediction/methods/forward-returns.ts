import { type Context, math, z } from "perennial/plugin";
import { lambda } from "./params.ts";
import type { ValueLearner } from "./value-step.ts";

/** Rounding errors in a target grow by up to 1 / cutoff², which swamps it below about 1e-8. */
const LEAST_CUTOFF = 1e-5;

export const forwardParams = {
  lambda: lambda(0.9),
  cutoff: z
    .number()
    .min(LEAST_CUTOFF)
    .lt(1)
    .default(0.01)
    .describe("A return ends where its weights have decayed to this."),
  maxSteps: z.int().min(1).nullable().default(null).describe("The most steps that a return may span."),
};

type ForwardParams = z.output<z.ZodObject<typeof forwardParams>>;

/** A point that awaits its update. Its target is `own` plus γλ times that of the next point. */
type Waiting<Point> = { features: Point; own: number };

/** Hands each point to `approach` once, a few steps late, with its truncated λ-return. */
export function learnForward<Point>(
  { stream, state, params }: Context<ForwardParams> & { readonly stream: { readonly discount: number } },
  values: { predict(features: Point): number; approach(features: Point, target: number): void },
): ValueLearner<Point> {
  const decay = stream.discount * params.lambda;
  // K, from the cutoff η.
  const span = Math.min(stepsToDecay(decay, params.cutoff), params.maxSteps ?? Number.POSITIVE_INFINITY);
  const lastWeight = decay === 1 || span === 1 ? 1 : math.pow(decay, span - 1);
  // Moving `target` on to the next state divides by γλ, which magnifies rounding errors. So every K steps
  // it is replaced by `fresh`, which is summed from the start.
  const fresh = state.record({ target: 0, terms: 0, weight: 1 });
  const now = state.record({ queue: [] as Waiting<Point>[], target: 0, value: 0, ready: false });

  function update({ features, own }: Waiting<Point>): void {
    values.approach(features, now.target);
    if (span > 1) now.target = (now.target - own) / decay;
  }

  return {
    predict: values.predict,
    learn({ features, reward, nextFeatures, discount, first, last }) {
      if (first) {
        Object.assign(fresh, { target: 0, terms: 0, weight: 1 });
        Object.assign(now, { value: 0, ready: false });
      }
      const nextValue = discount === 0 ? 0 : values.predict(nextFeatures);
      const error = reward + discount * nextValue - now.value;
      now.queue.push({ features, own: reward + discount * (1 - params.lambda) * nextValue });
      now.value = nextValue;
      if (fresh.terms === span - 1) {
        Object.assign(now, { target: fresh.target, ready: true });
        Object.assign(fresh, { target: nextValue, terms: 0, weight: 1 });
      } else {
        fresh.target += fresh.weight * error;
        fresh.terms++;
        fresh.weight *= decay;
      }
      if (now.ready) now.target += lastWeight * error;
      else if (last) now.target = fresh.target;
      for (const waiting of now.queue.splice(0, last ? now.queue.length : Number(now.ready))) update(waiting);
    },
  };
}

function stepsToDecay(decay: number, cutoff: number): number {
  if (decay === 0) return 1;
  return decay === 1 ? Number.POSITIVE_INFINITY : Math.ceil(math.log(cutoff) / math.log(decay));
}
