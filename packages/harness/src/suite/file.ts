import type { SearchSpace } from "../plan/suite.ts";

// What a suite file holds. Wherever an entry may stand, a SPEC such as `er:memory=200` is short for `{ id: SPEC }`.

export interface PluginEntry {
  readonly id: string;
  readonly params?: Readonly<Record<string, unknown>>;
}

export interface SweptEntry extends PluginEntry {
  /** A list of values for each parameter. Every combination is run. */
  readonly sweep?: Readonly<Record<string, readonly unknown[]>>;
}

export interface MethodEntry extends SweptEntry {
  /** For `perennial tune`. */
  readonly search?: SearchSpace;
  /** How these parameters were found. */
  readonly tuning?: string;
}

export interface RulesEntry {
  /** How many settings each method may try on each stream. Default: 16. */
  readonly settings?: number;
  /** The seeds of a search's last round. Default: 3. */
  readonly tuningSeeds?: number;
  readonly caps?: {
    readonly stateBytes?: number;
    readonly storedSamples?: number;
    readonly gradientsPerSample?: number;
  };
  readonly plain?: string | PluginEntry;
  readonly floor?: string | PluginEntry;
  readonly ceiling?: string | PluginEntry;
}

export interface SettingsEntry {
  readonly methods?: readonly (string | MethodEntry)[];
  readonly model?: string | PluginEntry;
  /** Beyond those that are always measured. */
  readonly metrics?: readonly (string | PluginEntry)[];
  /** A count, a range such as `"10..19"`, or a list. */
  readonly seeds?: number | string | readonly number[];
  readonly heldOut?: "none" | "needed" | "all";
  readonly testSamples?: number;
  /** Steps between two held-out evaluations within tasks. Default: there are none. */
  readonly evalEvery?: number;
  readonly window?: number;
  /** A suite with rules is a contest. A stream's own are laid over the suite's. */
  readonly rules?: RulesEntry;
}

export interface SuiteFile extends SettingsEntry {
  readonly version?: 1;
  readonly title?: string;
  readonly description?: string;
  /** Plugin files, or folders of them. */
  readonly plugins?: readonly string[];
  /** A stream's own settings replace the suite's. */
  readonly streams: readonly (string | (SweptEntry & SettingsEntry))[];
}
