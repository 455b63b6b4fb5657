import { canonicalJson } from "./identity.ts";
import type { Outcome, RunInfo, RunSpec, RunSummary } from "./records.ts";
import { remarksOf } from "./remarks.ts";

type CostColumns = {
  digest: string;
  seconds: number;
  state_bytes: number;
  gradient_evaluations: number;
  unmeasured: string | null;
  module: string;
};

/**
 * The columns of a `RunRow`. Its `setting` is the spec with a seed of 0, and so the same text for every seed. Free text
 * comes as JSON, which keeps a NUL.
 */
export const RUN_COLUMNS = `runs.id, json_set(spec, '$.seed', 0) AS setting, json_extract(spec, '$.seed') AS seed, info,
  status, digest, diverged_step, json_quote(error) AS error, metrics, seconds, state_bytes, gradient_evaluations,
  unmeasured, json_quote(module) AS module, json_array(perennial, node, platform, cpu, backend) AS machine, finished_at`;

/** A row of the `runs` table, as it is read. */
export type RunRow = {
  id: string;
  setting: string;
  seed: number;
  info: string;
  machine: string;
  finished_at: string;
} & (
  | ({ status: "completed"; metrics: string } & CostColumns)
  | ({ status: "diverged"; diverged_step: number } & CostColumns)
  | { status: "failed"; error: string }
);

export function toRow({ id, spec, info, outcome, provenance }: RunSummary): Record<string, string | number | null> {
  const finished = outcome.status === "failed" ? undefined : outcome;
  const { unmeasured, module } = remarksOf(outcome);
  return {
    id,
    track: spec.track,
    stream: spec.stream.id,
    method: spec.method.id,
    stream_label: info.stream.label,
    method_label: info.method.label,
    seed: spec.seed,
    status: outcome.status,
    digest: finished?.digest ?? null,
    diverged_step: outcome.status === "diverged" ? outcome.step : null,
    error: outcome.status === "failed" ? outcome.error : null,
    metrics: outcome.status === "completed" ? canonicalJson(outcome.metrics) : null,
    seconds: finished?.cost.seconds ?? null,
    state_bytes: finished?.cost.stateBytes ?? null,
    gradient_evaluations: finished?.cost.gradientEvaluations ?? null,
    unmeasured: unmeasured ? canonicalJson(unmeasured) : null,
    module: module ?? null,
    spec: canonicalJson(spec),
    info: canonicalJson(info),
    perennial: provenance.perennial,
    node: provenance.node,
    platform: provenance.platform,
    cpu: provenance.cpu,
    backend: provenance.backend,
    finished_at: provenance.finishedAt,
  };
}

export function fromRows(rows: Iterable<RunRow>): RunSummary[] {
  const [specOf, infoOf] = [sharingParser<RunSpec>(), sharingParser<RunInfo>()];
  const machineOf = sharingParser<string[]>();
  return Array.from(rows, (row) => {
    const [perennial, node, platform, cpu, backend] = machineOf(row.machine);
    const spec = { ...specOf(row.setting), seed: row.seed };
    const provenance = { perennial, node, platform, cpu, backend, finishedAt: row.finished_at };
    return { id: row.id, spec, info: infoOf(row.info), outcome: outcomeOf(row), provenance };
  });
}

/** The seeds of a setting have the same text, which is parsed once and shared. */
function sharingParser<Value>(): (text: string) => Value {
  const known = new Map<string, Value>();
  return (text) => {
    if (!known.has(text)) known.set(text, JSON.parse(text));
    return known.get(text) as Value;
  };
}

function outcomeOf(row: RunRow): Outcome {
  if (row.status === "failed") return { status: "failed", error: JSON.parse(row.error) };
  const cost = { seconds: row.seconds, stateBytes: row.state_bytes, gradientEvaluations: row.gradient_evaluations };
  const remarks = {
    ...(row.unmeasured !== null && { unmeasured: JSON.parse(row.unmeasured) }),
    ...(row.module !== "null" && { module: JSON.parse(row.module) }),
  };
  return row.status === "completed"
    ? { status: "completed", digest: row.digest, metrics: JSON.parse(row.metrics), cost, ...remarks }
    : { status: "diverged", digest: row.digest, step: row.diverged_step, cost, ...remarks };
}
