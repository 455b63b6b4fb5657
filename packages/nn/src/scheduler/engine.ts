import type { Inputs } from "../api/model.ts";
import type { Pass } from "../layers/pass.ts";
import type { Plan } from "../rules/plan.ts";
import type { Watcher } from "../storage/flat-array.ts";

/** Decides when a network's passes and updates are carried out. */
export interface Engine extends Watcher {
  /** The latest forward pass. */
  readonly latest: Pass | undefined;
  /** The latest pass that went backward. */
  readonly differentiated: Pass | undefined;
  /** The sample that the harness will ask about next. It is only a hint. */
  expected: Inputs | undefined;
  forward(batch: Inputs, training: boolean): Pass;
  /** As `forward`, in a pass of the caller's own, which the engine leaves alone afterwards. */
  forwardIn(pass: Pass, batch: Inputs, training: boolean): void;
  /** Sets the gradient from `pass`. */
  backward(pass: Pass, outputGradient: ArrayLike<number>): void;
  apply(plan: Plan): void;
  /** As `FlatArray.premultiply`, for the gradient. */
  premultiplyGradient(layer: number, matrix: number): void;
}
