import type { Kind } from "@perennial/core";
import type { PluginInfo, PluginRecord, RunInfo, RunSpec } from "@perennial/store";
import type { Registry } from "../plugins/registry.ts";
import { headingOf, storedHeading } from "./heading.ts";
import { definitionOf } from "./installed.ts";
import { strayPresets } from "./presets.ts";

interface Described {
  readonly spec: RunSpec;
  readonly info: RunInfo;
}

/**
 * A run's description as it is shown. What the plugins at hand can say of its spec replaces what was stored, and the
 * rest stays. It needs no data set and runs nothing.
 */
export function currentInfo({ spec, info }: Described, registry: Registry): RunInfo {
  const titled = (kind: Kind, record: PluginRecord, stored: PluginInfo): PluginInfo => {
    const definition = definitionOf(kind, record, registry);
    if (!definition) return stored;
    const { title, paper } = definition;
    return { label: stored.label, title, ...(paper && { paper }) };
  };
  const heading = headingOf(spec.stream, registry, spec.data) ?? storedHeading(info.stream, spec.data);
  const metrics = info.metrics.map((metric) => {
    const record = spec.metrics.find(({ id }) => id === metric.id);
    return { ...metric, title: (record && definitionOf("metric", record, registry))?.title ?? metric.title };
  });
  return {
    ...info,
    stream: { ...titled("stream", spec.stream, info.stream), title: heading },
    method: titled("method", spec.method, info.method),
    model: spec.model && info.model && titled("model", spec.model, info.model),
    metrics,
    presets: strayPresets(spec, info, registry),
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
