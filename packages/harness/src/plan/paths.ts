// A path such as `base.stepSize` names a parameter of a wrapped plugin.
import type { PluginReference } from "@perennial/core";
import { isReference, parseSpec } from "./spec.ts";

export function valueAt(params: PluginReference["params"], path: string): unknown {
  const [name, ...deeper] = path.split(".");
  const value = params[name];
  if (deeper.length === 0) return value;
  return isReference(value) ? valueAt(value.params, deeper.join(".")) : undefined;
}

/** Whether parameters as the user wrote them set the one at `path`, which must exist. A plugin may still be a SPEC. */
export function fixes(given: PluginReference["params"], path: string): boolean {
  if (path in given) return true;
  const [name, ...deeper] = path.split(".");
  const value = given[name];
  const wrapped = typeof value === "string" ? parseSpec(value) : value;
  return isReference(wrapped) && fixes(wrapped.params, deeper.join("."));
}
