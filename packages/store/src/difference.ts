import { canonicalJson } from "./identity.ts";
import type { Json, RunRecord } from "./records.ts";
import { remarksOf } from "./remarks.ts";

/** The first way in which two results of one run differ, if any. Time and provenance are not part of a result. */
export function resultDifference(a: RunRecord, b: RunRecord): string | undefined {
  const [first, second] = [resultOf(a), resultOf(b)];
  return Object.keys(first).find((part) => canonicalJson(first[part]) !== canonicalJson(second[part]));
}

function resultOf({ outcome, windows, matrix }: RunRecord): Record<string, Json> {
  const { unmeasured = [], module = null } = remarksOf(outcome);
  return {
    status: outcome.status === "diverged" ? outcome.step : outcome.status,
    metrics: outcome.status === "completed" ? outcome.metrics : null,
    curves: windows,
    "R matrix": matrix,
    digest: outcome.status === "failed" ? null : outcome.digest,
    cost: outcome.status === "failed" ? null : [outcome.cost.stateBytes, outcome.cost.gradientEvaluations],
    "unmeasured costs": unmeasured,
    module,
  };
}
