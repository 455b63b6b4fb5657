import type { Kind, PluginReference } from "@perennial/core";
import type { PluginInfo, PluginRecord, RunInfo, RunSpec } from "@perennial/store";
import { headingOf } from "../describe/heading.ts";
import { withSide } from "../plugins/names.ts";
import type { Registry } from "../plugins/registry.ts";
import { privilegesOf } from "../run/privileges.ts";
import { modelOf } from "./protocol.ts";
import { Resolver, type Use } from "./resolve.ts";
import { formatSpec } from "./spec.ts";

type Plugins = Pick<RunSpec, "stream" | "method" | "model" | "metrics">;

/** Every plugin of a run, wrapped ones included. */
function usesOf({ stream, method, model, metrics }: Plugins, registry: Registry): Use[] {
  const resolver = new Resolver(registry);
  return [
    ...resolver.uses("stream", stream),
    ...resolver.uses("method", method),
    ...(model ? resolver.uses("model", model) : []),
    ...metrics.flatMap((metric) => resolver.uses("metric", metric)),
  ];
}

/** What a report needs to know of a run's plugins. It follows from the spec alone, however that was typed. */
export function infoOf(spec: Plugins, atHand: Registry): RunInfo {
  const registry = atHand.narrowedTo(usesOf(spec, atHand).map(({ definition }) => definition));
  const stream = registry.lookup("stream", spec.stream);
  const resolver = new Resolver(registry, spec.stream);
  const describe = (kind: Kind, record: PluginRecord, usual?: PluginReference): PluginInfo => {
    const { title, paper } = registry.lookup(kind, record);
    return { label: formatSpec(resolver.shorten(kind, record, usual)), title, ...(paper && { paper }) };
  };
  const metrics = spec.metrics
    .map((metric) => registry.lookup("metric", metric))
    .sort((a, b) => (a.order ?? Number.MAX_VALUE) - (b.order ?? Number.MAX_VALUE));
  const extraMetrics = spec.metrics.flatMap((metric) => {
    const { label } = describe("metric", metric);
    const unasked = !registry.lookup("metric", metric).optional || metric.id === stream.headline;
    return unasked && label === metric.id ? [] : label;
  });
  return {
    stream: { ...describe("stream", spec.stream), title: headingOf(spec.stream, registry) ?? stream.title },
    method: describe("method", spec.method),
    model: spec.model && describe("model", spec.model, modelOf(stream, spec.stream.params, registry)),
    privileges: privilegesOf(spec.method, registry.lookup),
    sameBits: usesOf(spec, registry).every(({ definition }) => definition.sameBits !== false),
    metrics: metrics.map(({ id, title, better, unit }) => ({
      id,
      title: registry.isShared("metric", id) ? `${title} (${withSide(id, "user")})` : title,
      better,
      unit,
    })),
    ...(extraMetrics.length > 0 && { extraMetrics }),
    headline: headlineOf(spec, registry),
    tuning: tuningOf(spec.method, registry, resolver),
  };
}

/** Where the stream's own headline is not measured, the measured metric that ranks most other streams stands in. */
function headlineOf({ stream, metrics }: Plugins, registry: Registry): string {
  const { headline } = registry.lookup("stream", stream);
  const ids = metrics.map(({ id }) => id);
  if (ids.includes(headline)) return headline;
  const ranked = (id: string): number =>
    registry.all("stream").filter(({ definition }) => definition.headline === id).length;
  return ids.sort((a, b) => ranked(b) - ranked(a)).at(0) ?? headline;
}

/** What follows from a method's parameters alone. Any other text is somebody's account of a search. */
export const DERIVED_TUNINGS = ["default", "preset", "manual"];

/** Picking among a paper's presets, as `memory=200` does, is no tuning by hand. */
function tuningOf(method: PluginRecord, registry: Registry, resolver: Resolver): string {
  const { applied } = resolver.presets(registry.lookup("method", method), method.params);
  const selectors = applied.flatMap(({ when = {} }) => Object.keys(when));
  const given = Object.keys(resolver.shorten("method", method).params);
  if (given.some((name) => !selectors.includes(name))) return "manual";
  return applied.some(({ streams }) => streams) ? "preset" : "default";
}
