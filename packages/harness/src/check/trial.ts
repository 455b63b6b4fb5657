import type { Definition, Kind } from "@perennial/core";
import { canonicalJson } from "@perennial/store";
import type { Name } from "../plugins/names.ts";
import { startRun } from "../run/start.ts";
import type { Lookup, Run } from "../run/types.ts";
import type { Trial } from "./subject.ts";

/** Hands a new run to `use`, and disposes of it afterwards. */
export function withRun<Result>(trial: Trial, use: (run: Run) => Result): Result {
  const run = startRun(trial);
  try {
    return use(run);
  } finally {
    run.dispose();
  }
}

export const isOver = (run: Run, trial: Trial): boolean => run.done || run.steps >= trial.steps;

/** Advances to step `step`, or to the trial's end. */
export function advanceTo(run: Run, trial: Trial, step = trial.steps): Run {
  run.advance(Math.min(step, trial.steps) - run.steps);
  return run;
}

/** Takes a run to the trial's end, and gives all that it would publish. */
export function finish(run: Run, trial: Trial): string {
  if (!advanceTo(run, trial).done) return canonicalJson(run.windows);
  const { outcome } = run.result();
  return canonicalJson(outcome.status === "completed" ? [outcome.digest, outcome.metrics] : outcome.status);
}

export const resultOf = (trial: Trial): string => withRun(trial, (run) => finish(run, trial));

/** What a plugin's `create` was given and what it returned. The track knows their types. */
export interface Creation {
  context: never;
  made: never;
}

/** The same trial, in which the latest creation of one of its plugins can be seen. */
export function watch(trial: Trial, kind: Kind, name: Name): { trial: Trial; seen: Creation } {
  const seen = {} as Creation;
  const original: Definition = trial.lookup(kind, name);
  const create = (context: never): unknown => Object.assign(seen, { context, made: original.create(context) }).made;
  const watched = { ...original, create };
  const lookup = (...[of, named, authors]: Parameters<Lookup>): unknown => {
    const found = trial.lookup(
      of,
      named,
      authors?.map((author) => (author === watched ? original : author)),
    );
    return found === original ? watched : found;
  };
  return { trial: { ...trial, lookup: lookup as Lookup }, seen };
}
