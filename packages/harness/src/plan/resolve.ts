import { isDeepStrictEqual } from "node:util";
import { type Definition, type Kind, type PluginReference, type Preset, wrappedBy, type z } from "@perennial/core";
import type { PluginRecord } from "@perennial/store";
import { InputError, located, suggest } from "../errors.ts";
import { type Authors, authorsOf, type Name } from "../plugins/names.ts";
import { type Registered, type Registry, trackOf } from "../plugins/registry.ts";
import { isOutside, unwrappable } from "../run/outsider.ts";
import { accepts, defaultsOf, fieldsOf, schemaOf } from "./parameters.ts";
import { formatValue, isReference, parseSpec, scalar } from "./spec.ts";
import type { Choice } from "./suite.ts";

type Params = PluginReference["params"];

/** A plugin in a run, with its resolved parameters. */
export interface Use {
  readonly definition: Definition;
  readonly record: PluginRecord;
}

/** A value with who wrote it, which decides what the names in it mean. */
interface Written<Value = unknown> {
  readonly value: Value;
  readonly authors: Authors;
}

type WrittenParams = Readonly<Record<string, Written>>;

const written = (value: PluginReference): Written<PluginReference> => ({ value, authors: authorsOf(value) });

/** What a wrapping parameter names unasked, if anything. */
const defaultPlugin = (value: unknown, authors: Authors): Written<PluginReference> | undefined =>
  value === undefined ? undefined : { value: value as PluginReference, authors };

const paramsOf = ({ value, authors }: Written<PluginReference>): WrittenParams =>
  Object.fromEntries(Object.entries(value.params).map(([key, value]) => [key, { value, authors }]));

/** Fills in parameters: the schema's defaults, then the presets for `stream`, then what is given. */
export class Resolver {
  /** `stream` is its choice or its record. */
  constructor(
    private readonly registry: Registry,
    private readonly stream?: Name,
  ) {}

  /**
   * `usual` is what would be used unasked. Its parameters still hold when the same plugin is named. A record gives the
   * same plugins again.
   */
  resolve(kind: Kind, reference: PluginReference, usual?: PluginReference): PluginRecord {
    return this.fill(kind, written(reference), usual && written(usual));
  }

  /** Undefined where `resolve` refuses. */
  attempt(kind: Kind, reference: PluginReference, usual?: PluginReference): PluginRecord | undefined {
    return unlessRefused(() => this.resolve(kind, reference, usual));
  }

  /** The defaults with the presets that apply laid over them, and those presets. */
  presets(definition: Definition, given: Params): { params: Params; applied: Preset<Params>[] } {
    const params = defaultsOf(definition);
    const applied: Preset<Params>[] = [];
    const stream = this.stream && this.registry.find("stream", this.stream);
    // A built-in's presets are not meant for a user's stream of the same id.
    const isStream = (id: string): boolean =>
      !!stream && [definition, "shipped" as const].some((by) => this.registry.find("stream", id, [by]) === stream);
    for (const preset of definition.kind === "method" ? (definition.presets ?? []) : []) {
      if (preset.streams && !preset.streams.some(isStream)) continue;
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
    return this.shortest(kind, record, usual && written(usual));
  }

  /** The choice as a user must write it, in a suite of their own, to get the same plugins. */
  asTyped<Chosen extends Choice>(kind: Kind, choice: Chosen): Chosen {
    if (!choice.shipped) return choice;
    const record = this.resolve(kind, choice);
    const isPlain = this.uses(kind, record).every(
      ({ definition }) => !this.registry.isShared(definition.kind, definition.id),
    );
    if (isPlain) return { ...choice, shipped: false };
    const spell = (of: Kind, { params, ...name }: PluginRecord): PluginReference => {
      const plugin = this.registry.get(of, name);
      const fields = fieldsOf(plugin.definition);
      const spelled = Object.entries(params).map(([key, value]) =>
        wrappedBy(fields[key]) ? [key, spell(kindWrappedBy(fields[key]), value as PluginRecord)] : [key, value],
      );
      return { id: this.registry.nameOf(plugin), params: Object.fromEntries(spelled) };
    };
    const { id, params } = spell(kind, record);
    const given = Object.keys(choice.params).map((key) => key.split(".")[0]);
    return { ...choice, id, params: Object.fromEntries(given.map((key) => [key, params[key]])), shipped: false };
  }

  /** A plugin and all that it wraps, at any depth. */
  uses(kind: Kind, record: PluginRecord): Use[] {
    const { definition } = this.registry.get(kind, record);
    const inner = wrappedRecords(definition, record).flatMap((wrapped) => this.uses(wrapped.kind, wrapped.record));
    return [{ definition, record }, ...inner];
  }

  private fill(
    kind: Kind,
    named: Written<PluginReference>,
    usual?: Written<PluginReference>,
    dotted: WrittenParams = {},
  ): PluginRecord {
    const plugin = this.registry.get(kind, named.value, named.authors);
    const { definition, source } = plugin;
    const { id, version } = definition;
    const isUsual = usual && this.registry.find(kind, usual.value, usual.authors) === plugin;
    const all: WrittenParams = { ...(isUsual && paramsOf(usual)), ...paramsOf(named), ...dotted };
    const given = readGiven(
      definition,
      Object.fromEntries(Object.entries(all).map(([key, { value }]) => [key, value])),
    );
    const { params: usualParams } = this.presets(definition, given);
    const authors = [...named.authors, definition];
    const wrapped = Object.entries(fieldsOf(definition)).flatMap(([name, field]) => {
      if (!wrappedBy(field)) return [];
      const byDefault = defaultPlugin(usualParams[name], authors);
      const inner = given[name] ? { ...all[name], value: given[name] as PluginReference } : byDefault;
      const deeper = Object.entries(all).flatMap(([key, value]) =>
        key.startsWith(`${name}.`) ? [[key.slice(name.length + 1), value]] : [],
      );
      if (!inner) {
        if (deeper.length === 0) return [];
        throw new InputError(`${id} has no "${name}" unless you name one, as in ${name}=ID(${deeper[0][0]}=...).`);
      }
      const resolve = (): PluginRecord => {
        checkWrapped(definition, field, this.registry.get(kindWrappedBy(field), inner.value, inner.authors));
        return this.fill(kindWrappedBy(field), inner, byDefault, Object.fromEntries(deeper));
      };
      return [[name, located(`In "${name}" of ${id}`, resolve)] as const];
    });
    const resolved = { ...validate(definition, { ...usualParams, ...given }), ...Object.fromEntries(wrapped) };
    return { id, version, ...(source && { source }), params: JSON.parse(JSON.stringify(resolved)) };
  }

  private shortest(kind: Kind, record: PluginRecord, usual?: Written<PluginReference>): PluginReference {
    const plugin = this.registry.get(kind, record);
    const { definition } = plugin;
    const id = this.registry.nameOf(plugin);
    const selects = (params: Params): boolean =>
      isDeepStrictEqual(
        unlessRefused(() => this.fill(kind, written({ id, params }), usual)),
        record,
      );
    const usualParams = this.presets(definition, record.params).params;
    // In the schema's order, since a record that has been stored has lost its own.
    const names = Object.keys(fieldsOf(definition)).filter((name) => name in record.params);
    let params: Params = Object.fromEntries(names.map((name) => [name, record.params[name]]));
    for (const [name, field] of Object.entries(fieldsOf(definition))) {
      const { [name]: value, ...others } = params;
      if (selects(others)) params = others;
      else if (wrappedBy(field) && value) {
        const byDefault = defaultPlugin(usualParams[name], [definition]);
        params = { ...params, [name]: this.shortest(kindWrappedBy(field), value as PluginRecord, byDefault) };
      }
    }
    return { id, params };
  }
}

function unlessRefused(resolve: () => PluginRecord): PluginRecord | undefined {
  try {
    return resolve();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function checkWrapped(wrapper: Definition, field: z.ZodType, { definition }: Registered): void {
  const { id } = definition;
  if (isOutside(definition)) throw new InputError(`${unwrappable(id)}.`);
  if (wrappedBy(field) === "optimizer") {
    const isOptimizer = definition.kind === "method" && definition.role === "optimizer";
    if (!isOptimizer) throw new InputError(`${id} drives the model itself, but an optimiser is needed here.`);
  } else if (trackOf(definition) !== trackOf(wrapper)) {
    throw new InputError(`${id} is of the ${trackOf(definition)} track, not the ${trackOf(wrapper)} track.`);
  }
}

const kindWrappedBy = (field: z.ZodType): Kind => (wrappedBy(field) === "stream" ? "stream" : "method");

/** The plugins that a record's parameters name. */
export function wrappedRecords(
  definition: Definition,
  { params }: PluginRecord,
): { name: string; kind: Kind; record: PluginRecord }[] {
  return Object.entries(fieldsOf(definition))
    .filter(([name, field]) => wrappedBy(field) && isReference(params[name]))
    .map(([name, field]) => ({ name, kind: kindWrappedBy(field), record: params[name] as PluginRecord }));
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
