import { type Context, count, type Metric, type SupervisedFacts, type SupervisedProbe, z } from "perennial/plugin";

/** Far enough apart that the default diagnostics together take under 2% of a run of plain SGD. */
export const CHEAP_SPACING = 5000;

export const spacing = (initial: number): z.ZodObject<{ every: z.ZodDefault<z.ZodInt> }> =>
  z.object({
    every: count(initial).describe("The fewest training samples between two measurements. 1 measures every window."),
  });

/** A diagnostic that skips the windows that end too soon after its last measurement. */
export function sampled(
  { params, state, stream }: Context<{ readonly every: number }> & { readonly stream: SupervisedFacts },
  measure: (probe: SupervisedProbe) => number | undefined,
): Metric<unknown, SupervisedProbe> {
  const last = state.record({ steps: 0 });
  return {
    probe(probe) {
      if ((probe.steps - last.steps) * (stream.batchSize ?? 1) < params.every) return undefined;
      last.steps = probe.steps;
      const value = measure(probe);
      // Half the bytes in a published bundle, and far more digits than the sample supports.
      return value === undefined ? undefined : Math.fround(value);
    },
  };
}
