import type { Definitions, Kind, PluginReference } from "@perennial/core";
import type { PluginRecord } from "@perennial/store";
import { InputError } from "../errors.ts";
import { parseSpec } from "../plan/spec.ts";
import type { Registry } from "../plugins/registry.ts";

/** The plugin that a record names, if it is at hand: a built-in of any version, or a user's with the same source. */
export function definitionOf<Of extends Kind>(
  kind: Of,
  record: PluginRecord,
  registry: Registry,
): Definitions[Of] | undefined {
  const found = registry.find(kind, record);
  return found?.source === record.source ? found?.definition : undefined;
}

/** The parameters that a stored label spells out. */
export function givenIn(label: string): PluginReference["params"] {
  try {
    return parseSpec(label).params;
  } catch (error) {
    if (error instanceof InputError) return {};
    throw error;
  }
}
