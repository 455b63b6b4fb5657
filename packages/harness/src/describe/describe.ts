import type { Kind } from "@perennial/core";
import {
  CONTEST_TUNING,
  DERIVED_TUNINGS,
  isAccount,
  type PluginInfo,
  type PluginRecord,
  type RunInfo,
  type RunSpec,
} from "@perennial/store";
import { infoOf, protocolInfoOf } from "../plan/info.ts";
import { pluginObstacle } from "../plan/obstacle.ts";
import type { Registry } from "../plugins/registry.ts";
import { headingOf, storedHeading } from "./heading.ts";
import { definitionOf } from "./installed.ts";
import { misleadingMetrics } from "./misleading.ts";
import { markedLabel, markedTitle } from "./namesakes.ts";
import { strayPresets } from "./presets.ts";

interface Described {
  readonly spec: RunSpec;
  readonly info: RunInfo;
}

/**
 * A run's description as it is shown. What the plugins at hand can say of its spec replaces what was stored, and the
 * rest stays. It needs no data set and runs nothing.
 */
export function currentInfo({ spec, info: stored }: Described, registry: Registry): RunInfo {
  const derived = derivedInfo(spec, registry);
  const info = { ...retitled(spec, stored, registry), ...derived };
  const isClaim = isAccount(stored.tuning) || stored.tuning === CONTEST_TUNING;
  // Of the reserved words, this one claims least.
  const word = DERIVED_TUNINGS.includes(info.tuning) ? info.tuning : "manual";
  const title = headingOf(spec.stream, registry, spec.data) ?? storedHeading(stored.stream, spec.data);
  const current = { ...info, stream: { ...info.stream, title }, tuning: isClaim ? stored.tuning : word };
  const hiddenMetrics = misleadingMetrics(spec, registry, stored.hiddenMetrics);
  return { ...current, hiddenMetrics, presets: strayPresets(spec, current, registry) };
}

/** All of a description, or the part that needs no method, where the very plugins of the run are at hand. */
function derivedInfo(spec: RunSpec, registry: Registry): Partial<RunInfo> {
  const { method: _, ...protocol } = spec;
  if (pluginObstacle(protocol, registry)) return {};
  try {
    const info = pluginObstacle(spec, registry) ? protocolInfoOf(protocol, registry) : infoOf(spec, registry);
    return { extraMetrics: undefined, ...info };
  } catch {
    // Its plugins cannot make sense of its parameters, which `verify` reports.
    return {};
  }
}

/** A stored description, with the titles of those plugins that are at hand in any version. */
function retitled(spec: RunSpec, info: RunInfo, registry: Registry): RunInfo {
  const titled = (kind: Kind, record: PluginRecord, stored: PluginInfo): PluginInfo => {
    const { title, paper } = definitionOf(kind, record, registry) ?? stored;
    return { label: markedLabel(kind, record, stored.label, registry), title, ...(paper && { paper }) };
  };
  const metrics = info.metrics.map((metric) => {
    const record = spec.metrics.find(({ id }) => id === metric.id);
    if (!record) return metric;
    const definition = definitionOf("metric", record, registry);
    const { better, unit } = definition?.version === record.version ? definition : metric;
    return { id: metric.id, title: markedTitle(record, (definition ?? metric).title, registry), better, unit };
  });
  return {
    ...info,
    stream: titled("stream", spec.stream, info.stream),
    method: titled("method", spec.method, info.method),
    model: spec.model && info.model && titled("model", spec.model, info.model),
    metrics,
  };
}

/** Gives each run its `currentInfo`. Whatever shows stored runs passes them through here first. */
export function redescribe<Run extends Described>(runs: readonly Run[], registry: Registry): Run[] {
  // The seeds of a setting share one description, and mostly the very objects that it follows from.
  const numbers = new Map<unknown, number>();
  const numberOf = (part: unknown): number => {
    if (!numbers.has(part)) {
      const text = JSON.stringify(part);
      numbers.set(text, numbers.get(text) ?? numbers.size);
      numbers.set(part, numbers.get(text) as number);
    }
    return numbers.get(part) as number;
  };
  const infos = new Map<string, RunInfo>();
  return runs.map((run) => {
    const { stream, method, model, metrics, data } = run.spec;
    const key = [run.info, stream, method, model, metrics, data].map(numberOf).join();
    const info = infos.get(key) ?? currentInfo(run, registry);
    infos.set(key, info);
    return { ...run, info };
  });
}
