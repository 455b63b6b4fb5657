import type { Remarks } from "@perennial/store";
import { diagnose } from "../debug/diagnose.ts";
import { messageOf } from "../errors.ts";
import { startRun } from "../run/start.ts";
import type { Run, RunResult, RunSetup } from "../run/types.ts";
import { readCheckpoint, writeCheckpoint } from "./checkpoint.ts";

/** Short enough to answer a signal at once, long enough that the work between slices costs nothing. */
const SLICE_MILLISECONDS = 50;

export interface Checkpoints {
  readonly folder: string;
  readonly everySeconds: number;
}

/** What a run in progress tells its thread's owner, and asks of it. */
export interface Control {
  progress(fraction: number): void;
  notice(message: string): void;
  shouldStop(): boolean;
  /** A last look at a run that is done. */
  ended?(run: Run, result: RunResult): void;
}

/** Takes a run to its end, from its checkpoint if it has one. Undefined if it was stopped first. */
export function driveToEnd(
  id: string,
  setup: RunSetup,
  checkpoints: Checkpoints | undefined,
  control: Control,
): RunResult | undefined {
  const run = (checkpoints && resume(id, setup, checkpoints.folder, control)) ?? startRun(setup);
  let savedAt = performance.now();
  let warned = false;
  const save = (folder: string): void => {
    try {
      writeCheckpoint(folder, id, run.save());
    } catch (error) {
      if (!warned) control.notice(`No checkpoint was saved, so an interruption loses its work: ${messageOf(error)}`);
      warned = true;
    }
    savedAt = performance.now();
  };
  try {
    for (const _ of slices(run)) {
      control.progress(run.progress);
      const stop = control.shouldStop();
      if (checkpoints && (stop || performance.now() - savedAt >= checkpoints.everySeconds * 1000))
        save(checkpoints.folder);
      if (stop) return undefined;
    }
    const result = run.result();
    control.ended?.(run, result);
    return result;
  } finally {
    run.dispose();
  }
}

function resume(id: string, setup: RunSetup, folder: string, control: Control): Run | undefined {
  let run: Run | undefined;
  try {
    const snapshot = readCheckpoint(folder, id);
    if (!snapshot) return undefined;
    run = startRun(setup);
    run.restore(snapshot);
    control.notice(`Resuming from step ${run.steps}.`);
    return run;
  } catch (error) {
    run?.dispose();
    control.notice(`Starting over, since the checkpoint cannot be used: ${messageOf(error)}.`);
    return undefined;
  }
}

/** How much of a run to try: so many seconds, until it has so many windows, or up to where it diverged. */
export type TrialLength = { readonly seconds: number } | { readonly windows: number } | { readonly divergedAt: number };

export interface Trial extends Pick<RunResult, "windows">, Pick<Remarks, "unmeasured"> {
  /** The method's state before the first step. */
  readonly stateBytes: number;
  readonly storedSamples: number;
  readonly networks: number;
  /** What the whole run would take at the pace that was seen, with its held-out scoring. */
  readonly estimatedSeconds?: number;
  /** Why it diverged, in words. */
  readonly diagnosis?: string;
}

/** Undefined if it was stopped first. */
export function tryOut(setup: RunSetup, length: TrialLength, control: Control): Trial | undefined {
  if ("divergedAt" in length) {
    const diagnosis = diagnose(setup, length.divergedAt, () => control.shouldStop());
    return diagnosis === undefined
      ? undefined
      : { stateBytes: 0, storedSamples: 0, networks: 0, windows: [], diagnosis };
  }
  const { spec } = setup;
  // One step may score every task, so a trial of some seconds leaves that out, and reckons it apart.
  const scoring = { ...spec.scoring, heldOut: "none", evalEvery: undefined } as const;
  const unscored = { ...setup, spec: { ...spec, scoring } };
  const run = startRun("seconds" in length ? unscored : setup);
  try {
    const room = { stateBytes: run.stateBytes(), storedSamples: run.storedSamples(), networks: run.networkCount() };
    if ("seconds" in length) {
      if (length.seconds === 0) return { ...room, windows: [] };
      const learning = learningSeconds(run, length.seconds);
      const unmeasured = run.outsider?.usage().unmeasured;
      return { ...room, unmeasured, windows: [], estimatedSeconds: learning + run.scoringSeconds(spec.scoring) };
    }
    for (const _ of slices(run)) {
      if (run.windows.length >= length.windows) break;
      if (control.shouldStop()) return undefined;
      control.progress(Math.max(run.progress, run.windows.length / length.windows));
    }
    return { ...room, windows: run.windows.slice(0, length.windows) };
  } finally {
    run.dispose();
  }
}

function learningSeconds(run: Run, seconds: number): number {
  // The first steps compile kernels, which a whole run hardly notices.
  run.advance(3);
  const [startedAt, startedFrom] = [performance.now(), run.progress];
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  for (const _ of slices(run)) if (elapsed() >= seconds) break;
  return run.done || run.progress === startedFrom ? elapsed() : elapsed() / (run.progress - startedFrom);
}

/** Advances a run in slices of about equal time, and pauses after each but the last. */
function* slices(run: Run): Generator<void> {
  for (let steps = 1; !run.done; ) {
    const startedAt = performance.now();
    run.advance(steps);
    const fitting = (steps * SLICE_MILLISECONDS) / (performance.now() - startedAt);
    steps = Math.max(1, Math.floor(Math.min(fitting, steps * 4)));
    if (!run.done) yield;
  }
}
