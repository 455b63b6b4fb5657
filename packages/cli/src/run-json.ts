// Runs as --json prints them. Scripts depend on these fields.
import type { PlannedRun } from "@perennial/harness";
import { type RunSummary, remarksOf } from "@perennial/store";

export function runIdentity({ id, spec }: PlannedRun): object {
  return { id, stream: spec.stream.id, method: spec.method.id, seed: spec.seed };
}

export function runJson(run: RunSummary): object {
  const { outcome } = run;
  const common = { ...runIdentity(run), status: outcome.status };
  if (outcome.status === "failed") return { ...common, digest: null, seconds: null, metrics: {}, error: outcome.error };
  const detail = outcome.status === "completed" ? { metrics: outcome.metrics } : { metrics: {}, step: outcome.step };
  return { ...common, digest: outcome.digest, seconds: outcome.cost.seconds, ...detail, ...remarksOf(outcome) };
}
