export type Json = null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export type Track = "supervised" | "prediction" | "control";

/** A plugin with every parameter resolved. A parameter that names a plugin holds a `PluginRecord` itself. */
export type PluginRecord = {
  readonly id: string;
  readonly version: number;
  /** SHA-256 of a user's plugin file with its local imports. Built-in plugins have none: their version stands for it. */
  readonly source?: string;
  readonly params: { readonly [name: string]: Json };
};

/** How a run is scored, beyond what its stream decides. */
export type Scoring = {
  /** Steps in a window, or null for the stream's own windows (one a task where it has tasks). */
  readonly window: number | null;
  /** Which cells of the R matrix are computed: none, those that the metrics need, or all. */
  readonly heldOut: "none" | "needed" | "all";
  /** Test samples scored for each cell, or null for the whole test set. */
  readonly testSamples: number | null;
  /** Steps between two held-out evaluations within tasks. Absent where there are none. */
  readonly evalEvery?: number;
  /** Set in the runs of a contest's search, where rows held back from training stand in for each test set. */
  readonly tuning?: true;
};

/** Everything that decides a run's result. Its hash is the run's id. */
export type RunSpec = {
  /** The version of the engine's numerics. */
  readonly numerics: number;
  readonly track: Track;
  readonly stream: PluginRecord;
  readonly method: PluginRecord;
  readonly model: PluginRecord | null;
  readonly metrics: readonly PluginRecord[];
  /** The fingerprint of each data set that the stream reads, by id. */
  readonly data: { readonly [id: string]: string };
  readonly scoring: Scoring;
  readonly seed: number;
};

export type Paper = { readonly authors: string; readonly title: string; readonly year: number; readonly url?: string };

export type PluginInfo = {
  /** The shortest SPEC that selects these parameters, such as `er:memory=200`. */
  readonly label: string;
  readonly title: string;
  readonly paper?: Paper;
};

export type MetricInfo = {
  readonly id: string;
  readonly title: string;
  /** `neither` marks a diagnostic, which is never ranked. */
  readonly better: "higher" | "lower" | "neither";
  /** Fractions are shown as percentages. */
  readonly unit: "fraction" | "number";
};

export type StrayPreset = {
  /** As in a SPEC, such as `base.stepSize=0.001`. */
  readonly values: string;
  /** What they were made for, such as "the preset for sgd alone on permuted-mnist". */
  readonly origin: string;
};

/** What a report needs in order to present a run without its plugins at hand. */
export type RunInfo = {
  readonly stream: PluginInfo;
  readonly method: PluginInfo;
  readonly model: PluginInfo | null;
  readonly privileges: readonly string[];
  /** Whether every plugin of the run promises the same bits from the same seed. */
  readonly sameBits: boolean;
  readonly metrics: readonly MetricInfo[];
  /** The SPECs of the metrics that were asked for, beyond those that the stream always gets. */
  readonly extraMetrics?: readonly string[];
  /** The ids of the metrics whose figures are false for this model. They are stored, and left out of tables. */
  readonly hiddenMetrics?: readonly string[];
  /** The id of the metric that ranks methods on this stream. */
  readonly headline: string;
  /** How the method's parameters were chosen: `preset`, `default`, `manual`, or a tuner's description of its search. */
  readonly tuning: string;
  /** Values taken from presets that were not made for this run. Worked out for display, and never stored. */
  readonly presets?: readonly StrayPreset[];
};

/** Where and with what a run was made. None of it changes the result. */
export type Provenance = {
  readonly perennial: string;
  readonly node: string;
  readonly platform: string;
  readonly cpu: string;
  readonly backend: string;
  /** ISO 8601, UTC. */
  readonly finishedAt: string;
};

/** One point of every curve. Keys of `values` are metric ids, or names that the method reports, such as `step-size`. */
export type WindowRow = {
  readonly index: number;
  readonly task: number;
  /** Steps taken by the end of the window. */
  readonly step: number;
  readonly values: { readonly [curve: string]: number };
};

/** R[afterTask][testedTask]. `afterTask` is -1 for the score at initialisation. */
export type MatrixCell = { readonly afterTask: number; readonly testedTask: number; readonly score: number };

export type Cost = {
  /** The loop alone. */
  readonly seconds: number;
  /** The method's state, its models included. */
  readonly stateBytes: number;
  /** Samples sent backward through a network. */
  readonly gradientEvaluations: number;
};

/** How a run ended. Every number that is stored is finite. */
export type Outcome =
  | {
      readonly status: "completed";
      readonly digest: string;
      readonly metrics: { readonly [id: string]: number };
      readonly cost: Cost;
      /** The parts of `cost` that could not be measured in full, whose numbers are only lower bounds. Never empty. */
      readonly unmeasured?: readonly ("stateBytes" | "gradientEvaluations")[];
      /** Describes the network that the method brought, where it used that in place of the run's model. */
      readonly module?: string;
    }
  | {
      readonly status: "diverged";
      readonly digest: string;
      readonly step: number;
      readonly cost: Cost;
      readonly unmeasured?: readonly ("stateBytes" | "gradientEvaluations")[];
      readonly module?: string;
    }
  | { readonly status: "failed"; readonly error: string };

/** A finished run without its curves. */
export type RunSummary = {
  readonly id: string;
  readonly spec: RunSpec;
  readonly info: RunInfo;
  readonly outcome: Outcome;
  readonly provenance: Provenance;
};

export type RunRecord = RunSummary & {
  readonly windows: readonly WindowRow[];
  readonly matrix: readonly MatrixCell[];
};
