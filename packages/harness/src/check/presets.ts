import type { PluginReference } from "@perennial/core";
import { InputError } from "../errors.ts";
import { Resolver } from "../plan/resolve.ts";
import { formatSpec } from "../plan/spec.ts";
import { describeThrown } from "../plugins/stack.ts";
import { PrivilegeError } from "../run/method.ts";
import { backward } from "./backward.ts";
import { heads } from "./heads.ts";
import { privileges } from "./privileges.ts";
import { sameSeed } from "./same-bits.ts";
import { type Setting, shortened } from "./settings.ts";
import { state } from "./state.ts";
import type { Subject } from "./subject.ts";
import { finish, withRun } from "./trial.ts";
import { type Case, type Check, failed, PASSED, skipped, type Verdict } from "./verdict.ts";

type Params = PluginReference["params"];

/** A preset's runs are this many times shorter than those of the defaults. */
const SHORTER = 8;

export const presets: Check = {
  id: "presets",
  claims: { method: "its presets keep the rules too" },
  compares: true,
  async judge({ subject, easy }) {
    if (!easy) return skipped("it is checked on a stream of your own");
    const all = presetsOf(subject);
    if (all.length === 0) return skipped("it has none that change its parameters");
    const outlines = new Set<string>();
    for (const params of all) {
      // Presets that differ only in the sizes of their numbers mostly take the same paths through the code.
      const outline = JSON.stringify(params, (_, value) => (typeof value === "number" ? Math.sign(value) : value));
      const checks = outlines.has(outline) ? [privileges] : [privileges, sameSeed, state, heads, backward];
      const verdict = await judged(subject, params, checks);
      if (verdict?.status === "failed") {
        return failed(
          `With a preset, as ${formatSpec({ ...subject.reference, params })}:\n${verdict.reason}`,
          verdict.fix,
        );
      }
      if (verdict) outlines.add(outline);
    }
    return outlines.size > 0 ? PASSED : skipped("none of them fits the check's streams");
  },
};

/** Each distinct set of parameters that presets give on some stream, beneath those that the user gave. */
function presetsOf({ definition, reference, workspace: { registry } }: Subject): Params[] {
  const plain = new Resolver(registry);
  const distinct = new Map<string, Params>();
  for (const preset of definition.kind === "method" ? (definition.presets ?? []) : []) {
    for (const id of preset.streams ?? [undefined]) {
      const given = { ...preset.when, ...reference.params };
      const { applied } = new Resolver(registry, id === undefined ? undefined : { id }).presets(definition, given);
      // A preset's stream may not be at hand.
      const laid = applied.includes(preset) ? applied : [...applied, preset];
      const params: Params = Object.assign({}, ...laid.map((each) => each.params), given);
      distinct.set(JSON.stringify(plain.attempt("method", { ...reference, params }) ?? params), params);
    }
  }
  distinct.delete(JSON.stringify(plain.resolve("method", reference)));
  return [...distinct.values()];
}

/** Undefined where the preset cannot start on the check's streams, as one that is made for another network. */
async function judged(usual: Subject, params: Params, checks: readonly Check[]): Promise<Verdict | undefined> {
  try {
    const subject = usual.with(params);
    const setting = await shortSetting(subject);
    if (!setting) return undefined;
    const { trial } = setting;
    const ending = withRun(trial, (run) => ({ result: finish(run, trial), length: run.steps }));
    const given: Case = { ...setting, ...ending, subject, settings: [setting] };
    for (const check of checks) {
      const verdict = await check.judge(given);
      if (verdict.status === "failed") return verdict;
      if (check === sameSeed && verdict.status === "skipped") break;
    }
    return PASSED;
  } catch (error) {
    return failed(
      error instanceof InputError ? error.message : describeThrown(error),
      error instanceof PrivilegeError
        ? "Add that line to its definition. privileges may be a function of the parameters."
        : "Correct this error. If the preset suits only some streams, turn the others down in refuses().",
    );
  }
}

async function shortSetting(subject: Subject): Promise<Setting | undefined> {
  try {
    const setting = await shortened(subject, SHORTER);
    withRun(setting.trial, () => {});
    return setting;
  } catch (error) {
    if (error instanceof PrivilegeError) throw error;
    return undefined;
  }
}
