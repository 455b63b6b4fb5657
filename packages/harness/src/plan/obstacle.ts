import { type Kind, NUMERICS_VERSION } from "@perennial/core";
import type { PluginRecord, RunSpec } from "@perennial/store";
import { messageOf } from "../errors.ts";
import type { Registry } from "../plugins/registry.ts";
import type { Workspace } from "../workspace.ts";
import { wrappedRecords } from "./resolve.ts";

type Seedless = Omit<RunSpec, "seed">;

/** Why a run that was planned elsewhere would not be the same run here, if so. */
export async function obstacleTo(spec: Seedless, workspace: Workspace): Promise<string | undefined> {
  if (spec.numerics !== NUMERICS_VERSION) {
    return `it needs version ${spec.numerics} of the engine's numerics, and this release has version ${NUMERICS_VERSION}`;
  }
  return pluginObstacle(spec, workspace.registry) ?? (await dataObstacle(spec, workspace));
}

export function pluginObstacle(
  {
    stream,
    method,
    model,
    metrics,
  }: Pick<RunSpec, "stream" | "model" | "metrics"> & { readonly method?: PluginRecord },
  registry: Registry,
): string | undefined {
  const check = (kind: Kind, record: PluginRecord): string[] => {
    const name = `the ${kind} "${record.id}"`;
    const found = registry.find(kind, record);
    if (!found) return [`${name} is not at hand (name its file with --plugin)`];
    const { version } = found.definition;
    if (version !== record.version) return [`it needs version ${record.version} of ${name}, not version ${version}`];
    if (found.source !== record.source) return [`the source of ${name} differs from the one that it names`];
    return wrappedRecords(found.definition, record).flatMap((inner) => check(inner.kind, inner.record));
  };
  return [
    ...check("stream", stream),
    ...(method ? check("method", method) : []),
    ...(model ? check("model", model) : []),
    ...metrics.flatMap((metric) => check("metric", metric)),
  ].at(0);
}

async function dataObstacle({ data }: Seedless, workspace: Workspace): Promise<string | undefined> {
  for (const [id, fingerprint] of Object.entries(data)) {
    try {
      const datasets = await workspace.datasets([id]);
      if (datasets[id].fingerprint !== fingerprint) return `the data set "${id}" here has another fingerprint`;
    } catch (error) {
      return `the data set "${id}" is not at hand: ${messageOf(error).replace(/\.$/, "")}`;
    }
  }
  return undefined;
}
