import type { PluginReference, SearchRanges } from "@perennial/core";
import type { Axis, PluginRecord } from "@perennial/store";
import { InputError } from "../errors.ts";
import { fixes, valueAt } from "../plan/paths.ts";
import { Resolver, wrappedRecords } from "../plan/resolve.ts";
import { formatSpec } from "../plan/spec.ts";
import { withoutSides } from "../plugins/names.ts";
import type { Registry } from "../plugins/registry.ts";
import { searchOf } from "../plugins/search.ts";
import { around } from "../tune/space.ts";

const STEP_SIZE = /(^|\.)stepSize$/;

/** What a method declares, with what it takes from the methods that it wraps. The step size comes first. */
function declaredAxes(method: PluginRecord, registry: Registry): Axis[] {
  const definition = registry.lookup("method", method);
  const ranges: SearchRanges = {
    ...around("stepSize", method.params.stepSize),
    ...searchOf(definition, method.params),
  };
  const own = Object.entries(ranges).map(
    ([name, range]): Axis =>
      "from" in range
        ? { name, from: range.from, to: range.to, scale: range.scale ?? "linear" }
        : { name, values: range },
  );
  const inherited = ("stepSize" in ranges ? [] : wrappedRecords(definition, method))
    .filter(({ kind }) => kind === "method")
    .flatMap(({ name, record }) =>
      declaredAxes(record, registry).map((axis) => ({ ...axis, name: `${name}.${axis.name}` })),
    );
  const all = [...own, ...inherited.filter(({ name }) => !(name in ranges))];
  const first = all.find(({ name }) => STEP_SIZE.test(name));
  return first ? [first, ...all.filter((axis) => axis !== first)] : all;
}

/** What a contest searches for `method`: all that it declares, less what was `given` when it was entered. */
export function axesOf(method: PluginRecord, given: PluginReference["params"], registry: Registry): Axis[] {
  const declared = declaredAxes(method, registry);
  const stepSize = declared.at(0)?.name;
  if (stepSize && STEP_SIZE.test(stepSize) && fixes(given, stepSize)) {
    throw new InputError(`A contest searches every method's step size, so leave "${stepSize}" out of ${method.id}.`);
  }
  return declared.filter(({ name }) => !fixes(given, name));
}

/** The shortest SPEC that enters `method` with these axes. It names a parameter that was fixed at its default too. */
export function entryReference(method: PluginRecord, axes: readonly Axis[], registry: Registry): PluginReference {
  const short = new Resolver(registry).shorten("method", method);
  const unsearched = declaredAxes(method, registry)
    .filter(({ name }) => !axes.some((axis) => axis.name === name) && !fixes(short.params, name))
    .map(({ name }) => [name, valueAt(method.params, name)]);
  return { ...short, params: { ...short.params, ...Object.fromEntries(unsearched) } };
}

export const entryName = (method: PluginRecord, axes: readonly Axis[], registry: Registry): string =>
  withoutSides(formatSpec(entryReference(method, axes, registry)));
