import { isDeepStrictEqual } from "node:util";
import type { PluginReference } from "@perennial/core";
import type { Caps, Scoring } from "@perennial/store";

/** A plugin as the user gave it. */
export interface Choice extends PluginReference {
  /** Where it was written, for error messages. */
  readonly origin?: string;
  /** Written in a suite that ships, where every name, at any depth, means the built-in. */
  readonly shipped?: boolean;
}

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly scale?: "linear" | "log";
  /** How many values a grid takes. */
  readonly steps?: number;
}

/** What a tuner may try for each parameter. */
export type SearchSpace = Readonly<Record<string, readonly unknown[] | Range>>;

export interface MethodChoice extends Choice {
  readonly search?: SearchSpace;
  /** How a tuner found these parameters. */
  readonly tuning?: string;
}

/** The rows that show what a score is worth: the plain learner, the floor and, where there is one, the ceiling. */
export const ROLES = ["plain", "floor", "ceiling"] as const;

export type Role = (typeof ROLES)[number];

/** What makes a suite a contest. */
export interface Rules extends Readonly<Partial<Record<Role, MethodChoice>>> {
  /** How many settings each method may try on each stream. */
  readonly settings: number;
  /** The seeds of a search's last round. */
  readonly tuningSeeds: number;
  readonly caps: Caps;
}

/** What a suite, one of its streams or the command line may set. */
export interface Settings {
  readonly methods?: readonly MethodChoice[];
  readonly model?: Choice;
  /** Beyond those that are always measured. */
  readonly metrics?: readonly Choice[];
  readonly seeds?: readonly number[];
  readonly heldOut?: Scoring["heldOut"];
  readonly testSamples?: number;
  /** Steps between two held-out evaluations within tasks. Default: there are none. */
  readonly evalEvery?: number;
  readonly window?: number;
  /** A stream's are whole: the suite's, with its own laid over them. */
  readonly rules?: Rules;
}

/** A stream's own settings replace the suite's. */
export interface StreamChoice extends Choice {
  readonly settings?: Settings;
}

export interface Suite extends Settings {
  readonly title?: string;
  readonly description?: string;
  readonly plugins?: readonly string[];
  readonly streams: readonly StreamChoice[];
  /** True for a contest that the command line has changed so much that its methods run as they are given. */
  readonly untuned?: boolean;
}

export const isContest = ({ rules, untuned }: Suite): boolean => rules !== undefined && !untuned;

/** Lays the command line over a suite: what it gives replaces the suite's at every level, but plugins and metrics add. */
export function override(suite: Suite, given: Partial<Suite>): Suite {
  if (!suite.rules) return laidOver(suite, given);
  const { methods, model, heldOut, testSamples, evalEvery, window } = given;
  // Naming some of a contest's own streams picks them, with their settings.
  const streams = given.streams?.map(
    (stream) =>
      suite.streams.find((own) => own.id === stream.id && isDeepStrictEqual(own.params, stream.params)) ?? stream,
  );
  const untuned =
    [methods, model, heldOut, testSamples, evalEvery, window].some((value) => value !== undefined) ||
    streams?.some((stream) => !suite.streams.includes(stream));
  const laid = { ...laidOver(suite, { ...given, streams }), untuned };
  if (!methods) return laid;
  const unruled = laid.streams.map((stream) => ({ ...stream, settings: { ...stream.settings, rules: undefined } }));
  return { ...laid, rules: undefined, streams: unruled };
}

function laidOver(suite: Suite, given: Partial<Suite>): Suite {
  const overridden = <Level extends Settings>(level: Level): Level => ({
    ...level,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
    ...(level.metrics && { metrics: [...level.metrics, ...(given.metrics ?? [])] }),
  });
  const streams = (given.streams ?? suite.streams).map((stream) => {
    const { settings = {} } = stream;
    const kept = Object.entries(overridden(settings)).filter(([key]) => key in settings && key !== "methods");
    // Methods from the command line are the suite's, so that each meets only the streams of its track.
    return {
      ...stream,
      settings: { ...Object.fromEntries(kept), ...(!given.methods && { methods: settings.methods }) },
    };
  });
  return { ...overridden(suite), streams, plugins: [...(suite.plugins ?? []), ...(given.plugins ?? [])] };
}
