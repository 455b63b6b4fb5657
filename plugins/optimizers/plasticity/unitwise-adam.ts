import type { Model, Value, Vector } from "perennial/plugin";
import type { AdamParams } from "../plain/adam.ts";

/** Adam's direction with a bias correction for each weight, since the weights of a new unit are younger than the rest. */
export function createUnitwiseAdam(model: Model, params: AdamParams): (gradient: Value) => Value {
  const [mean, meanMass, square, squareMass] = Array.from({ length: 4 }, () => model.vector());
  const push = (trace: Vector, mass: Vector, sample: Value, keep: number): Value =>
    trace.set(trace.lerp(sample, 1 - keep)).div(mass.set(mass.lerp(1, 1 - keep)));
  return (gradient) => {
    const root = push(square, squareMass, gradient.square(), params.beta2).sqrt();
    return push(mean, meanMass, gradient, params.beta1).div(root.add(params.epsilon));
  };
}
