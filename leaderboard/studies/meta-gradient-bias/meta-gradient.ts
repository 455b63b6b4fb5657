import { addScaled } from "../../../plugins/prediction/linear.ts";
import type { Derivatives } from "./problem.ts";

export interface Adaptation {
  /** What is differentiated by: the first logits (MAML), or a table added to the inner rewards (LIRPG), both at zero. */
  readonly learns: "logits" | "rewards";
  readonly steps: number;
  readonly stepSize: number;
}

/** Where each of the three factors comes from, at given logits. */
export type Sources = Readonly<Record<"inner" | "hessian" | "outer", (logits: Float64Array) => Derivatives>>;

/** The gradient of the return after some steps of gradient ascent, taken backwards through those steps. */
export function metaGradient(size: number, { learns, steps, stepSize }: Adaptation, sources: Sources): Float64Array {
  const path = [new Float64Array(size)];
  for (let step = 0; step < steps; step++) {
    path.push(path[step].slice());
    addScaled(path[step + 1], stepSize, sources.inner(path[step]).gradient());
  }
  const [ofLogits, ofRewards] = [sources.outer(path[steps]).gradient(), new Float64Array(size)];
  for (let step = steps - 1; step >= 0; step--) {
    const { byLogits, byRewards } = sources.hessian(path[step]).along(ofLogits);
    addScaled(ofRewards, stepSize, byRewards);
    addScaled(ofLogits, stepSize, byLogits);
  }
  return learns === "logits" ? ofLogits : ofRewards;
}
