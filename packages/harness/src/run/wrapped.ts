import type { PluginReference } from "@perennial/core";
import { isReference } from "../plan/spec.ts";

/** A wrapper may pass on `{ id, params }` of its own making. It still means the plugin that its parameter names. */
export function amongParams(reference: PluginReference, params: PluginReference["params"]): PluginReference {
  if ("version" in reference) return reference;
  const record = Object.values(params)
    .filter(isReference)
    .find(({ id }) => id === reference.id);
  return { ...record, ...reference };
}
