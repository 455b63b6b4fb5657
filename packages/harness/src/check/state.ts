import { isDeepStrictEqual } from "node:util";
import type { Hooks, Snapshot } from "@perennial/core";
import { canonicalJson } from "@perennial/store";
import { throughCheckpoint } from "../execute/checkpoint.ts";
import type { Run } from "../run/types.ts";
import type { Trial } from "./subject.ts";
import { advanceTo, finish, isOver, watch, withRun } from "./trial.ts";
import { type Case, type Check, failed, ofEveryKind, PASSED, type Verdict } from "./verdict.ts";

/** Shares of a run, chosen to fall within tasks and to miss any period that a plugin is likely to have. */
const STOPS = [0.013, 0.37, 0.79];

const stopsOf = ({ length }: Case): number[] => [...new Set(STOPS.map((share) => Math.ceil(share * length)))];

export const state: Check = {
  id: "state",
  claims: ofEveryKind("it keeps no state outside the context"),
  compares: true,
  judge(given) {
    const { trial, result } = given;
    let saved: Snapshot | undefined;
    const resumed = (run: Run): Run => {
      if (saved) run.restore(throughCheckpoint(saved));
      return run;
    };
    for (const step of stopsOf(given)) saved = withRun(trial, (run) => advanceTo(resumed(run), trial, step).save());
    if (withRun(trial, (run) => finish(resumed(run), trial)) === result) return PASSED;
    return failed(
      "A run that was resumed from checkpoints ended differently, so something that it remembers was not saved.",
      "Move each variable or array that changes between steps into the context: state.record({ steps: 0 }), " +
        "state.float32(length) or model.vector(). Reach a record's fields through the record every time, and keep " +
        "only plain data in it.",
    );
  },
};

export const readOnly: Check = {
  id: "read-only",
  claims: {
    method: "predicting changes nothing",
    stream: "looking at it changes nothing",
    metric: "measuring changes nothing",
  },
  compares: true,
  judge(given) {
    if (given.subject.kind === "metric") return metricLeavesRunAlone(given);
    const { kind, reference, track } = given.subject;
    const { trial, seen } = watch(given.trial, kind, reference);
    const look = (): unknown => {
      if (kind === "stream") return track.read(seen.made);
      (seen.made as Hooks).diagnostics?.();
      return track.ask(seen.made, seen.context);
    };
    if (isUndisturbed(given, trial, look)) return PASSED;
    return kind === "stream"
      ? failed(
          "Asking for a task twice, or out of order, gave different data or changed the run.",
          "Take all of a task's randomness from random.fork(index) inside that call, and draw nothing while a sample is read.",
        )
      : failed(
          "An extra prediction, or a call of diagnostics(), changed its state or its results.",
          "Change state and draw random numbers only while learning. The harness also predicts on test samples, " +
            "which must leave no trace. Use model.predict(), since model.forward() is training.",
        );
  },
};

function isUndisturbed(given: Case, trial: Trial, look: () => unknown): boolean {
  return withRun(trial, (run) => {
    const sights: unknown[] = [];
    for (const step of stopsOf(given)) {
      if (isOver(advanceTo(run, trial, step), trial)) break;
      // Two pickles of one state need not have the same bytes.
      const stateNow = (): unknown => run.outsider?.numbers() ?? run.save();
      const before = stateNow();
      sights.push(look());
      if (!isDeepStrictEqual(stateNow(), before)) return false;
    }
    return sights.every((sight) => isDeepStrictEqual(sight, sights[0])) && finish(run, trial) === given.result;
  });
}

function metricLeavesRunAlone({ subject, trial }: Case): Verdict {
  const { id } = subject.definition;
  const own = trial.spec.metrics.filter((metric) => metric.id === id);
  const others = trial.spec.metrics.filter((metric) => metric.id !== id);
  const curvesWith = (metrics: typeof others): string =>
    withRun({ ...trial, spec: { ...trial.spec, metrics } }, (run) =>
      canonicalJson(advanceTo(run, trial).windows.map(({ values: { [id]: _, ...values } }) => values)),
    );
  // It goes first, so that every other metric sees what it did.
  if (curvesWith([...own, ...others]) === curvesWith(others)) return PASSED;
  return failed(
    "The other curves of a run differ when this metric is measured.",
    "Do not write to the step or the probe that a hook is given, or to their arrays: copy them first. " +
      "To change weights, save them and put them back, since all metrics share the probe's model.",
  );
}
