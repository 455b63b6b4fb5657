import type { PluginReference } from "@perennial/core";
import type { Scoring } from "@perennial/store";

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

/** What a suite, one of its streams or the command line may set. */
export interface Settings {
  readonly methods?: readonly MethodChoice[];
  readonly model?: Choice;
  /** Beyond those that are always measured. */
  readonly metrics?: readonly Choice[];
  readonly seeds?: readonly number[];
  readonly heldOut?: Scoring["heldOut"];
  readonly testSamples?: number;
  readonly window?: number;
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
}

/** Lays the command line over a suite: what it gives replaces the suite's at every level, but plugins and metrics add. */
export function override(suite: Suite, given: Partial<Suite>): Suite {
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
