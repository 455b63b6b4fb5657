import { isDeepStrictEqual } from "node:util";
import type { PluginReference } from "@perennial/core";
import type { PluginRecord, RunInfo, RunSpec, StrayPreset } from "@perennial/store";
import { modelOf } from "../plan/protocol.ts";
import { Resolver } from "../plan/resolve.ts";
import { formatValue, isReference } from "../plan/spec.ts";
import type { Registry } from "../plugins/registry.ts";
import { definitionOf, givenIn } from "./installed.ts";

type Params = PluginReference["params"];

/**
 * The values that a run takes from presets which were not made for it, each with where it came from: those of a
 * wrapped method, and the method's own where the stream's parameters or the model are not the stream's defaults.
 */
export function strayPresets(spec: RunSpec, info: RunInfo, registry: Registry): StrayPreset[] {
  const { stream, method } = spec;
  const resolver = new Resolver(registry, stream);
  const outside = !keepsProtocol(spec, info, registry);

  /** `fixed` is what the wrapper sets, which no preset of the wrapped method overrides. */
  const notesOf = (record: PluginRecord, path: string, fixed: Params): StrayPreset[] => {
    const definition = definitionOf("method", record, registry);
    const { params: usual = {}, applied = [] } = definition ? resolver.presets(definition, record.params) : {};
    const laid: Params = Object.assign({}, ...applied.map(({ params }) => params));
    const isForStream = (name: string): boolean =>
      applied.findLast(({ params }) => name in params)?.streams !== undefined;
    const stray = Object.entries(laid).filter(([name]) => !(name in fixed) && (path || (outside && isForStream(name))));
    const values = taken(Object.fromEntries(stray), record.params, path);
    const place = stray.some(([name]) => isForStream(name)) ? ` on ${stream.id}` : "";
    const origin = path ? `the preset for ${record.id} alone${place}` : protocolPreset(stream);
    const inner = Object.entries(record.params).flatMap(([name, value]) => {
      if (!isReference(value)) return [];
      const named = fixed[name] ?? usual[name];
      const set = isReference(named) && named.id === value.id ? named.params : {};
      return notesOf(value as PluginRecord, `${path}${name}.`, set);
    });
    return values.length > 0 ? [{ values: values.join(", "), origin }, ...inner] : inner;
  };
  const unknown = outside && info.tuning === "preset" && !definitionOf("method", method, registry);
  return [...(unknown ? unlabelled(spec, info) : []), ...notesOf(method, "", {})];
}

const protocolPreset = ({ id }: PluginRecord): string => `the preset for ${id} with its default parameters and model`;

/** Those of a preset's values that the run really has, as `name=value`. */
function taken(preset: Params, actual: Params, path: string): string[] {
  return Object.entries(preset).flatMap(([name, value]) => {
    const own = actual[name];
    if (!isReference(value)) return isDeepStrictEqual(value, own) ? `${path}${name}=${formatValue(value)}` : [];
    if (!isReference(own) || own.id !== value.id) return [];
    return [`${path}${name}=${value.id}`, ...taken(value.params, own.params, `${path}${name}.`)];
  });
}

/** Without the plugin, a preset's values cannot be told from defaults, so all that the label leaves out is shown. */
function unlabelled({ stream, method }: RunSpec, info: RunInfo): StrayPreset[] {
  const given = givenIn(info.method.label);
  const values = Object.entries(method.params)
    .filter(([name, value]) => !(name in given) && !isReference(value))
    .map(([name, value]) => `${name}=${formatValue(value)}`);
  const origin = `defaults and ${protocolPreset(stream)}`;
  return values.length > 0 ? [{ values: values.join(", "), origin }] : [];
}

function keepsProtocol({ stream, model }: RunSpec, info: RunInfo, registry: Registry): boolean {
  const definition = definitionOf("stream", stream, registry);
  // A label has parameters only where they are unusual. Another model that has none goes unnoticed.
  if (!definition) return [info.stream, info.model].every((part) => !part?.label.includes(":"));
  const resolver = new Resolver(registry);
  if (!isDeepStrictEqual(resolver.attempt("stream", { ...stream, params: {} })?.params, stream.params)) return false;
  if (!model) return true;
  const usual = resolver.attempt("model", modelOf(definition, stream.params, registry));
  return isDeepStrictEqual([usual?.id, usual?.source, usual?.params], [model.id, model.source, model.params]);
}
