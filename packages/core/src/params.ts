import { z } from "zod";

export const positive = (initial: number): z.ZodDefault<z.ZodNumber> => z.number().positive().default(initial);

export const nonNegative = (initial: number): z.ZodDefault<z.ZodNumber> => z.number().nonnegative().default(initial);

/** From 0 to 1, both included. */
export const fraction = (initial: number): z.ZodDefault<z.ZodNumber> => z.number().min(0).max(1).default(initial);

/** From 0 to below 1: the share that a running mean keeps. */
export const decay = (initial: number): z.ZodDefault<z.ZodNumber> => z.number().min(0).lt(1).default(initial);

/** A whole number, at least `least`. */
export const count = (initial: number, least = 1): z.ZodDefault<z.ZodInt> => z.int().min(least).default(initial);

/** A plugin given as a parameter, as in `base=adamw(beta1=0)`. By `create` its parameters are all resolved. */
export interface PluginReference {
  readonly id: string;
  readonly params: Readonly<Record<string, unknown>>;
}

/** What a parameter that names a plugin accepts. A `method` or a `stream` is of the track of the plugin that wraps it. */
export type Wrapped = "optimizer" | "method" | "stream";

/** A parameter that may name another plugin. Unless it does, it is no part of a run's spec. */
export function wraps(what: Wrapped): z.ZodOptional<z.ZodType<PluginReference>>;
/** A parameter that names another plugin, with `id` and `params` as its default. */
export function wraps(what: Wrapped, id: string, params?: PluginReference["params"]): z.ZodType<PluginReference>;
export function wraps(what: Wrapped, id?: string, params: PluginReference["params"] = {}): z.ZodType {
  const reference = z.looseObject({ id: z.string(), params: z.record(z.string(), z.unknown()) }).meta({ wraps: what });
  return id === undefined ? reference.optional() : reference.default({ id, params });
}

/** What a parameter's schema wraps, if `wraps` made it. */
export function wrappedBy(schema: z.ZodType): Wrapped | undefined {
  const isCovered = schema.def.type === "default" || schema.def.type === "optional";
  const inner = isCovered ? (schema as z.ZodDefault<z.ZodType> | z.ZodOptional<z.ZodType>).unwrap() : schema;
  return inner.meta()?.wraps as Wrapped | undefined;
}
