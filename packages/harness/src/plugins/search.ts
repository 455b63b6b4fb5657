// The ranges that a method declares for contests.
import { type MethodDefinition, type SearchRange, type SearchRanges, wrappedBy, z } from "@perennial/core";
import { InputError, messageOf, suggest } from "../errors.ts";
import { accepts, defaultsOf, fieldsOf } from "../plan/parameters.ts";
import { formatValue } from "../plan/spec.ts";

const LIST = z.array(z.union([z.number(), z.string(), z.boolean()]));
const INTERVAL = z.strictObject({ from: z.number(), to: z.number(), scale: z.enum(["linear", "log"]).optional() });
const EXAMPLE = '{ from: 0.001, to: 0.1, scale: "log" }';

/** A method's own ranges at these parameters. A mistake in them would waste a contest's budget, so it is refused. */
export function searchOf(definition: MethodDefinition, params: Readonly<Record<string, unknown>>): SearchRanges {
  const { search = {} } = definition;
  let ranges: SearchRanges;
  try {
    ranges = typeof search === "function" ? search(params) : search;
  } catch (error) {
    throw new InputError(`its "search" failed: ${messageOf(error)}`);
  }
  if (!z.record(z.string(), z.unknown()).safeParse(ranges).success) {
    throw new InputError(`its "search" must be like { stepSize: ${EXAMPLE} }, or a function that gives that.`);
  }
  for (const [name, range] of Object.entries(ranges)) {
    const field = fieldAt(definition, name);
    const fault = faultInShape(range) ?? (field && faultInValues(range, field));
    if (fault) throw new InputError(`its "search.${name}" ${fault}.`);
  }
  return ranges;
}

/** The ranges at the defaults. Undefined where they depend on what only a plan knows. */
export function usualSearchOf(definition: MethodDefinition): SearchRanges | undefined {
  try {
    return searchOf(definition, defaultsOf(definition));
  } catch (error) {
    // Until then, a wrapped plugin lacks its parameters, and a required parameter its value.
    const unknown = (field: z.ZodType): boolean => Boolean(wrappedBy(field)) || !field.safeParse(undefined).success;
    if (typeof definition.search === "function" && Object.values(fieldsOf(definition)).some(unknown)) return undefined;
    throw error;
  }
}

export function rangeInWords(range: SearchRange): string {
  if (!("from" in range)) return range.map(formatValue).join(", ");
  return `${range.from} to ${range.to}${range.scale === "log" ? ", log scale" : ""}`;
}

/** Undefined for a parameter of a wrapped method, since the user may wrap another. */
function fieldAt(definition: MethodDefinition, path: string): z.ZodType | undefined {
  const fields = fieldsOf(definition);
  const [name, ...inner] = path.split(".");
  if (!Object.hasOwn(fields, name)) {
    throw new InputError(
      `its "search" names "${name}", which is not a parameter. ${suggest(name, Object.keys(fields))}`,
    );
  }
  if (inner.length === 0) return fields[name];
  if (wrappedBy(fields[name])) return undefined;
  throw new InputError(`its "search" names "${path}", but "${name}" wraps no method.`);
}

function faultInShape(range: unknown): string | undefined {
  const list = LIST.safeParse(range).data;
  if (list?.length === 0) return "is an empty list. Give it values, or leave it out";
  if (list) return new Set(list).size < list.length ? "lists a value twice" : undefined;
  const interval = INTERVAL.safeParse(range).data;
  if (!interval) return `must be a list of numbers, words or booleans, or a range like ${EXAMPLE}`;
  if (interval.from >= interval.to) return 'must have "from" below "to"';
  return interval.scale === "log" && interval.from <= 0 ? 'is on a log scale, so "from" must be above 0' : undefined;
}

function faultInValues(range: SearchRange, field: z.ZodType): string | undefined {
  const refused = ("from" in range ? [range.from, range.to] : range).find((value) => !field.safeParse(value).success);
  return refused === undefined ? undefined : `has ${formatValue(refused)}, but the parameter must be ${accepts(field)}`;
}
