import type { Kind, PluginReference } from "@perennial/core";
import { InputError } from "../errors.ts";
import { describeThrown } from "../plugins/stack.ts";
import { PrivilegeError } from "../run/method.ts";
import type { Workspace } from "../workspace.ts";
import { backward } from "./backward.ts";
import { heads } from "./heads.ts";
import { learns, measures, notPlain } from "./learning.ts";
import { memory } from "./memory.ts";
import { presets } from "./presets.ts";
import { privileges } from "./privileges.ts";
import { inPythonTerms, skippedForPython } from "./python.ts";
import { backends, portableMath, sameSeed } from "./same-bits.ts";
import { settingsOf } from "./settings.ts";
import { readOnly, state } from "./state.ts";
import { Subject } from "./subject.ts";
import { finish, withRun } from "./trial.ts";
import { type Case, type Check, failed, PASSED, skipped, type Verdict } from "./verdict.ts";

const CHECKS: readonly Check[] = [
  privileges,
  sameSeed,
  backends,
  portableMath,
  readOnly,
  state,
  memory,
  backward,
  heads,
  learns,
  notPlain,
  presets,
  measures,
];

export type Finding = { readonly id: string; readonly claim: string } & Verdict;

export interface CheckReport {
  readonly kind: Kind;
  readonly id: string;
  readonly passed: boolean;
  readonly checks: readonly Finding[];
  /** Data sets that are not on this machine, for which noise stood in. */
  readonly standIns: readonly string[];
}

/** Runs every check that applies to a plugin: on `stream` if one is given, else on small streams of its track. */
export async function checkPlugin(
  kind: Kind,
  reference: PluginReference,
  workspace: Workspace,
  stream?: PluginReference,
): Promise<CheckReport> {
  const subject = new Subject(kind, reference, workspace);
  const applicable = CHECKS.filter(({ claims }) => claims[kind]);
  const verdicts = new Map<string, Verdict>();
  const blame = (id: string, error: unknown): void => {
    verdicts.set(error instanceof PrivilegeError ? privileges.id : id, verdictOn(error));
  };

  const given = await firstRuns(subject, stream).catch((error) => blame("runs", error));
  if (given) {
    verdicts.set("runs", PASSED);
    for (const { id, compares, judge } of applicable) {
      try {
        const unfit = subject.isPython ? skippedForPython(id) : undefined;
        const pointless = compares && verdicts.get(sameSeed.id)?.status !== "passed";
        verdicts.set(id, unfit ?? (pointless ? skipped("its runs cannot be repeated") : await judge(given)));
      } catch (error) {
        blame(id, error);
      }
    }
  }

  const claims = applicable.map(({ id, claims }) => ({
    id,
    claim: (claims[kind] ?? "").replace("the plainest method", subject.track.baseline.title),
  }));
  const checks = [{ id: "runs", claim: "it runs" }, ...claims].map((check) => {
    const verdict = verdicts.get(check.id) ?? skipped("another check has to pass first");
    return { ...check, ...(subject.isPython ? inPythonTerms(check.id, verdict) : verdict) };
  });
  const passed = checks.every(({ status }) => status !== "failed");
  return { kind, id: reference.id, passed, checks, standIns: [...subject.workspace.standIns.keys()] };
}

class Divergence extends Error {}

/** Tries every setting that the plugin accepts. Defaults need suit only the first, so the others may diverge. */
async function firstRuns(subject: Subject, stream: PluginReference | undefined): Promise<Case> {
  const settings = await settingsOf(subject, stream);
  const [main] = settings.map(({ title, trial }, index) => {
    try {
      return withRun(trial, (run) => {
        const result = finish(run, trial);
        if (index > 0 || !run.done || run.result().outcome.status !== "diverged") return { result, length: run.steps };
        throw new Divergence(`It diverged at step ${run.steps}, on ${title}.`);
      });
    } catch (error) {
      throw index === 0 || error instanceof PrivilegeError ? error : new Misfit(title, { cause: error });
    }
  });
  return { ...settings[0], ...main, subject, settings };
}

/** An error on one kind of stream only, whose title is the message. */
class Misfit extends Error {}

function verdictOn(error: unknown): Verdict {
  if (error instanceof PrivilegeError) {
    return failed(describeThrown(error), "Add that line to its definition. Tables show it beside the method's score.");
  }
  if (error instanceof Divergence) {
    return failed(
      error.message,
      "Look for a wrong sign, a default step size that is too large, a division by zero, or the root or logarithm of " +
        "a negative number. Every input, label and reward must be finite.",
    );
  }
  if (error instanceof Misfit) {
    return failed(
      `On ${error.message}: ${describeThrown(error.cause)}`,
      "Handle such streams too, or turn them down: a method in refuses(), a metric in applies().",
    );
  }
  const reason = error instanceof InputError ? error.message : describeThrown(error);
  return failed(reason, "Correct this error. Plugins load without a type check, so tsc --strict may find its cause.");
}
