import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { type RunRecord, runId } from "../src/index.ts";

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "perennial-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A made-up run. `score` is its headline metric, or how it ended. */
export function fakeRun({
  method = "sgd",
  stream = "digits",
  seed = 0,
  score = 0.5 as number | "diverged" | "failed",
  params = {},
  spec: specChanges = {},
  info: infoChanges = {},
  title = method.toUpperCase(),
} = {}): RunRecord {
  const spec = {
    numerics: 1,
    track: "supervised",
    stream: { id: stream, version: 1, params: { tasks: 2 } },
    method: { id: method, version: 1, params: { stepSize: 0.01, ...params } },
    model: { id: "mlp", version: 1, params: { hidden: [100] } },
    metrics: [{ id: "online-accuracy", version: 1, params: {} }],
    data: { mnist: "abc" },
    scoring: { window: null, heldOut: "needed", testSamples: null },
    seed,
    ...specChanges,
  } as const;
  const settings = Object.entries(params).map(([name, value]) => `${name}=${value}`);
  const value = typeof score === "number" ? score : 0.1;
  const cost = { seconds: 1.5, stateBytes: 4096, gradientEvaluations: 2000 };
  const metrics = { "online-accuracy": value, plasticity: value / 3, forgetting: value / 7 };
  return {
    id: runId(spec),
    spec,
    info: {
      stream: { label: stream, title: stream.toUpperCase() },
      method: { label: settings.length ? `${method}:${settings}` : method, title },
      model: { label: "mlp", title: "MLP" },
      privileges: [],
      sameBits: true,
      metrics: [
        { id: "online-accuracy", title: "Online accuracy", better: "higher", unit: "fraction" },
        { id: "plasticity", title: "Plasticity", better: "higher", unit: "number" },
        { id: "weight-norm", title: "Weight norm", better: "neither", unit: "number" },
        { id: "forgetting", title: "Forgetting", better: "lower", unit: "fraction" },
      ],
      headline: "online-accuracy",
      tuning: "default",
      ...infoChanges,
    },
    outcome:
      score === "failed"
        ? { status: "failed", error: "It broke." }
        : score === "diverged"
          ? { status: "diverged", digest: "d1", step: 700, cost }
          : { status: "completed", digest: "d0", metrics, cost },
    provenance: {
      perennial: "0.1.0",
      node: "20.19.0",
      platform: "linux-x64",
      cpu: "A processor",
      backend: "native",
      finishedAt: "2026-01-01T00:00:00.000Z",
    },
    windows: (score === "failed" ? [] : [0, 1]).map((index) => ({
      index,
      task: index,
      step: 1000 * (index + 1),
      values: { "online-accuracy": value + index / 8, "step-size": 1e-5 * 1000 ** index },
    })),
    matrix:
      typeof score === "number"
        ? [
            { afterTask: -1, testedTask: 0, score: 0.1 },
            { afterTask: 0, testedTask: 0, score },
            { afterTask: 1, testedTask: 0, score: score / 3 },
          ]
        : [],
  };
}

export function sourceOf(runs: RunRecord[]) {
  const record = (id) => runs.find((run) => run.id === id);
  return {
    summaries: () => runs,
    searches: () => [],
    record,
    windows: (id) => record(id).windows,
    matrix: (id) => record(id).matrix,
  };
}
