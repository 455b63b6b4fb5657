import type { Definition, Kind, Paper, Preset, Privilege, SearchRanges } from "@perennial/core";
import { defaultsOf, type ParameterInfo, parametersOf } from "../plan/parameters.ts";
import { usualModel } from "../plan/protocol.ts";
import { formatSpec } from "../plan/spec.ts";
import { ownPrivileges } from "../run/privileges.ts";
import { DEFAULT_TRACK, type Registered, trackOf } from "./registry.ts";
import { usualSearchOf } from "./search.ts";

/** A plugin as plain data. What depends on parameters is given for their defaults. */
export interface PluginSummary {
  readonly kind: Kind;
  readonly id: string;
  readonly version: number;
  readonly title: string;
  readonly description?: string;
  readonly paper?: Paper;
  readonly track: string;
  readonly sameBits: boolean;
  /** Of a user's plugin. */
  readonly file?: string;
  readonly parameters: readonly ParameterInfo[];
  readonly role?: "optimizer" | "learner";
  readonly privileges?: readonly Privilege[];
  readonly presets?: readonly Preset<Record<string, unknown>>[];
  readonly search?: SearchRanges;
  readonly model?: string;
  readonly headline?: string;
  readonly better?: string;
  readonly optional?: boolean;
}

export function summaryOf({ definition, file, source }: Registered): PluginSummary {
  const { kind, id, version, title, description, paper, sameBits = true } = definition;
  return {
    ...{ kind, id, version, title, description, paper, track: trackOf(definition), sameBits, file: source && file },
    ...particulars(definition),
    parameters: parametersOf(definition),
  };
}

function particulars(definition: Definition): Partial<PluginSummary> {
  switch (definition.kind) {
    case "method": {
      const { role = "learner", presets } = definition;
      const search = definition.search && usualSearchOf(definition);
      return { role, presets, search, privileges: ownPrivileges(definition, defaultsOf(definition)) };
    }
    case "stream": {
      const hasModel = trackOf(definition) === DEFAULT_TRACK;
      const model = hasModel ? formatSpec(usualModel(definition, defaultsOf(definition))) : undefined;
      return { headline: definition.headline, model };
    }
    case "metric":
      return { better: definition.better, optional: definition.optional ?? false };
    case "model":
      return {};
  }
}
