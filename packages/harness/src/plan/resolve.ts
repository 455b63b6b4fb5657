import { isDeepStrictEqual } from "node:util";
import { type Definition, type Kind, type PluginReference, type Preset, wrappedBy, type z } from "@perennial/core";
import type { PluginRecord } from "@perennial/store";
import { InputError, located, suggest } from "../errors.ts";
import { type Registry, trackOf } from "../plugins/registry.ts";
import { accepts, defaultsOf, fieldsOf, schemaOf } from "./parameters.ts";
import { formatValue, isReference, parseSpec, scalar } from "./spec.ts";

type Params = PluginReference["params"];

/** A plugin in a run, with its resolved parameters. */
export interface Use {
  readonly definition: Definition;
  readonly record: PluginRecord;
}

/** Fills in parameters: the schema's defaults, then the presets for `stream`, then what is given. */
export class Resolver {
  constructor(
    private readonly registry: Registry,
    private readonly stream?: string,
  ) {}

  /** `usual` is what would be used unasked. Its parameters still hold when the same plugin is named. */
  resolve(kind: Kind, reference: PluginReference, usual?: PluginReference): PluginRecord {
    const { definition, source } = this.registry.get(kind, reference.id);
    const { id, version } = definition;
    const given = readGiven(definition, { ...(usual?.id === id && usual.params), ...reference.params });
    const { params: usualParams } = this.presets(definition, given);
    const params = { ...usualParams, ...given };
    const wrapped = Object.entries(fieldsOf(definition)).flatMap(([name, field]) => {
      if (!wrappedBy(field)) return [];
      const resolve = (): PluginRecord => this.wrapped(definition, name, given, usualParams[name] as PluginReference);
      return [[name, located(`In "${name}" of ${id}`, resolve)] as const];
    });
    const resolved = { ...validate(definition, params), ...Object.fromEntries(wrapped) };
    return { id, version, ...(source && { source }), params: JSON.parse(JSON.stringify(resolved)) };
  }

  /** Undefined where `resolve` refuses. */
  attempt(kind: Kind, reference: PluginReference, usual?: PluginReference): PluginRecord | undefined {
    try {
      return this.resolve(kind, reference, usual);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** The defaults with the presets that apply laid over them, and those presets. */
  presets(definition: Definition, given: Params): { params: Params; applied: Preset<Params>[] } {
    const params = defaultsOf(definition);
    const applied: Preset<Params>[] = [];
    for (const preset of definition.kind === "method" ? (definition.presets ?? []) : []) {
      if (preset.streams && !preset.streams.some((id) => id === this.stream)) continue;
      const holds = ([name, value]: [string, unknown]): boolean =>
        isDeepStrictEqual(name in given ? given[name] : params[name], value);
      if (!Object.entries(preset.when ?? {}).every(holds)) continue;
      Object.assign(params, preset.params);
      applied.push(preset);
    }
    return { params, applied };
  }

  /** The reference with the fewest parameters that resolves to `record`. */
  shorten(kind: Kind, record: PluginRecord, usual?: PluginReference): PluginReference {
    const selects = (params: Params): boolean =>
      isDeepStrictEqual(this.attempt(kind, { id: record.id, params }, usual), record);
    const { definition } = this.registry.get(kind, record.id);
    const usualParams = this.presets(definition, record.params).params;
    // In the schema's order, since a record that has been stored has lost its own.
    const names = Object.keys(fieldsOf(definition)).filter((name) => name in record.params);
    let params: Params = Object.fromEntries(names.map((name) => [name, record.params[name]]));
    for (const [name, field] of Object.entries(fieldsOf(definition))) {
      const { [name]: value, ...others } = params;
      if (selects(others)) params = others;
      else if (wrappedBy(field)) {
        const inner = this.shorten(kindWrappedBy(field), value as PluginRecord, usualParams[name] as PluginReference);
        params = { ...params, [name]: inner };
      }
    }
    return { id: record.id, params };
  }

  /** A plugin and all that it wraps, at any depth. */
  uses(kind: Kind, record: PluginRecord): Use[] {
    const { definition } = this.registry.get(kind, record.id);
    const inner = wrappedRecords(definition, record).flatMap((wrapped) => this.uses(wrapped.kind, wrapped.record));
    return [{ definition, record }, ...inner];
  }

  private wrapped(wrapper: Definition, name: string, given: Params, usual: PluginReference): PluginRecord {
    const field = fieldsOf(wrapper)[name];
    const kind = kindWrappedBy(field);
    const named = (given[name] ?? { id: usual.id, params: {} }) as PluginReference;
    const dotted = Object.entries(given).flatMap(([key, value]) =>
      key.startsWith(`${name}.`) ? [[key.slice(name.length + 1), value]] : [],
    );
    const { definition } = this.registry.get(kind, named.id);
    if (wrappedBy(field) === "optimizer") {
      const isOptimizer = definition.kind === "method" && definition.role === "optimizer";
      if (!isOptimizer) throw new InputError(`${named.id} drives the model itself, but an optimiser is needed here.`);
    } else if (trackOf(definition) !== trackOf(wrapper)) {
      throw new InputError(`${named.id} is of the ${trackOf(definition)} track, not the ${trackOf(wrapper)} track.`);
    }
    return this.resolve(kind, { id: named.id, params: { ...named.params, ...Object.fromEntries(dotted) } }, usual);
  }
}

const kindWrappedBy = (field: z.ZodType): Kind => (wrappedBy(field) === "stream" ? "stream" : "method");

/** The plugins that a record's parameters name. */
export function wrappedRecords(
  definition: Definition,
  { params }: PluginRecord,
): { kind: Kind; record: PluginRecord }[] {
  return Object.entries(fieldsOf(definition))
    .filter(([name, field]) => wrappedBy(field) && isReference(params[name]))
    .map(([name, field]) => ({ kind: kindWrappedBy(field), record: params[name] as PluginRecord }));
}

/** Refuses unknown names. `base.stepSize` reaches into the plugin that `base` names. */
function readGiven(definition: Definition, given: Params): Params {
  const fields = fieldsOf(definition);
  const entries = Object.entries(given).map(([key, value]) => {
    const [name] = key.split(".");
    if (!Object.hasOwn(fields, name) || (name !== key && !wrappedBy(fields[name]))) {
      throw new InputError(`${definition.id} has no parameter "${key}". ${suggest(key, Object.keys(fields))}`);
    }
    if (name !== key) return [key, value];
    return [key, wrappedBy(fields[name]) ? asReference(definition, name, value) : asMeant(fields[name], value)];
  });
  return Object.fromEntries(entries);
}

/** What a resolved record holds. Any other key is a parameter in the wrong place, which must not go unnoticed. */
const REFERENCE_KEYS = ["id", "params", "version", "source"];

/** The plugin that a wrapper's parameter `name` is given, as a SPEC or as `{ id, params }`. */
function asReference(wrapper: Definition, name: string, value: unknown): PluginReference {
  if (typeof value === "string") return parseSpec(value);
  if (typeof value !== "object" || value === null) return { id: String(value), params: {} };
  const reference = { params: {}, ...value };
  if (isReference(reference) && Object.keys(reference).every((key) => REFERENCE_KEYS.includes(key))) return reference;
  throw new InputError(
    `"${name}" of ${wrapper.id} must name ${accepts(fieldsOf(wrapper)[name])}, not ${formatValue(value)}. ` +
      `Write ID(key=value), or set one of its parameters as ${name}.key.`,
  );
}

/** Typed text has no types: 2024 may be the name of a data set, "1e-3" a number, and 100 a list of one. */
function asMeant(field: z.ZodType, value: unknown): unknown {
  const readings: unknown[] =
    typeof value === "string" ? [scalar(value), value.toLowerCase()] : typeof value === "number" ? [String(value)] : [];
  if (Array.isArray(value)) readings.push(value.map((item) => (typeof item === "string" ? scalar(item) : item)));
  const meant = [value, ...readings, [value]].filter((reading) => field.safeParse(reading).success);
  return meant.length > 0 ? meant[0] : value;
}

function validate(definition: Definition, params: Params): Params {
  const fields = fieldsOf(definition);
  const own = Object.fromEntries(Object.entries(params).filter(([key]) => Object.hasOwn(fields, key)));
  const result = schemaOf(definition).safeParse(own);
  if (result.success) return result.data;
  const [{ code, path, message }] = result.error.issues;
  const name = String(path[0]);
  if (path.length === 0) throw new InputError(`The parameters of ${definition.id} do not fit together: ${message}`);
  const subject = `"${name}" of ${definition.id}`;
  if (own[name] === undefined) throw new InputError(`${subject} has no default. Give it ${accepts(fields[name])}.`);
  const value = formatValue(own[name]);
  if (code === "custom" || code === "invalid_format") throw new InputError(`${subject} cannot be ${value}: ${message}`);
  throw new InputError(`${subject} must be ${accepts(fields[name])}, not ${value}.`);
}
