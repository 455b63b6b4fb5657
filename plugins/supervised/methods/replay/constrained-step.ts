import { type Batch, type Hooks, type LearnerContext, nonNegative, type SearchRange } from "perennial/plugin";
import { stepSize } from "../../../optimizers/plain/descent.ts";
import { project, type Slack } from "./quadratic-programme.ts";

export const stepParams = {
  stepSize: stepSize(0.01),
  margin: nonNegative(0).describe("The least share of each stored gradient in a corrected step (gamma)."),
  ridge: nonNegative(1e-6).describe(
    "The share by which the quadratic programme's diagonal grows, to keep it solvable.",
  ),
};

export const MARGINS: SearchRange = [0, 0.1, 0.5, 1];

export interface ConstrainedStep<Source> extends Required<Pick<Hooks, "diagnostics">> {
  /** An SGD step on `batch`, corrected so that to first order it raises the loss on none of the `sources`. */
  take(batch: Batch, sources: readonly Source[]): void;
}

/** `gather` turns a source into its samples. A step has at most `mostSources`. */
export function createConstrainedStep<Source>(
  { model, params, state }: LearnerContext<Slack & { readonly stepSize: number }>,
  mostSources: number,
  gather: (source: Source) => Batch,
): ConstrainedStep<Source> {
  const direction = model.vector();
  const gradients = Array.from({ length: mostSources }, () => model.vector());
  const solver = state.record({ fallbacks: 0 });
  const descend = model.rule(({ w }) => w.sub(direction.mul(params.stepSize)));
  return {
    take(batch, sources) {
      model.backward(batch);
      direction.copyFrom(model.gradient);
      for (const [index, source] of sources.entries()) {
        model.backward(gather(source));
        gradients[index].copyFrom(model.gradient);
      }
      if (!project(direction, gradients.slice(0, sources.length), params)) solver.fallbacks++;
      descend();
    },
    diagnostics: () => ({ "solver-fallbacks": solver.fallbacks }),
  };
}
