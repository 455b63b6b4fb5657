import { cpus } from "node:os";
import type { Provenance, RunRecord } from "@perennial/store";
import { VERSION } from "../installation.ts";
import type { PlannedRun } from "../plan/plan.ts";
import type { Trained } from "../run/types.ts";

export interface RunListener {
  /** From 0 to 1. */
  progress?(fraction: number): void;
  notice?(message: string): void;
  /** The executor keeps whatever it has of the run until this has returned. */
  finished(record: RunRecord): void;
  /** Asks a pool for the networks of a run that completes. It comes after `finished`. */
  trained?(trained: Trained, digest: string): void;
}

/** Carries out runs somewhere: on this machine's threads, or on the workers of a queue. */
export interface Executor {
  /** How many runs it takes at once. */
  readonly slots: number;
  /** Whatever goes wrong in the run itself makes a failed record. After `stop`, it may resolve without a record. */
  execute(run: PlannedRun, listener: RunListener): Promise<void>;
  /** Asks the runs in progress to return early, in a state from which they can go on. */
  stop(): void;
  close(): Promise<void>;
}

export function provenanceOf(backend: string): Provenance {
  return {
    perennial: VERSION,
    node: process.versions.node,
    platform: `${process.platform}-${process.arch}`,
    cpu: cpus().at(0)?.model.trim() ?? "unknown",
    backend,
    finishedAt: new Date().toISOString(),
  };
}

export function failedRecord(run: PlannedRun, error: string, backend: string): RunRecord {
  return { ...run, outcome: { status: "failed", error }, provenance: provenanceOf(backend), windows: [], matrix: [] };
}
