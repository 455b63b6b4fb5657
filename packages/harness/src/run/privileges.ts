import { type MethodDefinition, type Privilege, wrappedBy } from "@perennial/core";
import type { PluginRecord } from "@perennial/store";
import type { Lookup } from "./types.ts";

/** What a method declares for itself, without the methods that it wraps. */
export function ownPrivileges(
  { privileges = [] }: MethodDefinition,
  params: Readonly<Record<string, unknown>>,
): readonly Privilege[] {
  return typeof privileges === "function" ? privileges(params) : privileges;
}

/** The privileges of a method and of all that it wraps, sorted. */
export function privilegesOf(record: PluginRecord, lookup: Lookup): Privilege[] {
  const definition = lookup("method", record);
  const inherited = Object.entries(definition.params?.shape ?? {}).flatMap(([name, schema]) =>
    wrappedBy(schema) && record.params[name] ? privilegesOf(record.params[name] as PluginRecord, lookup) : [],
  );
  return [...new Set([...ownPrivileges(definition, record.params), ...inherited])].sort();
}
