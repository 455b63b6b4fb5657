import { z } from "@perennial/core";
import { MOST_SETTINGS, MOST_TUNING_SEEDS } from "@perennial/store";
import { scalar } from "../plan/spec.ts";
import type { SuiteFile } from "./file.ts";

export const SUITE_VERSION = 1;

/** A search starts with five step sizes. */
const LEAST_SETTINGS = 5;

/** Takes a number in quotes too, and one that YAML leaves as text, such as 10_000. */
const numeric = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => (typeof value === "string" ? scalar(value) : value), schema);

/** A key that may be left with nothing after it, where that cannot hide a mistake. */
const blank = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => value ?? undefined, schema.optional()).optional();

const params = z.record(z.string(), z.unknown());
const positiveInteger = numeric(z.int().min(1));

const plugin = {
  id: z.string().describe("The plugin's id, or a whole SPEC such as er:memory=200."),
  params: blank(params).describe("Its parameters."),
};

const swept = {
  ...plugin,
  sweep: z
    .record(z.string(), z.array(z.unknown()).min(1))
    .optional()
    .describe("A list of values for each parameter. Every combination is run."),
};

const range = z.strictObject({
  from: numeric(z.number()),
  to: numeric(z.number()),
  scale: z.enum(["linear", "log"]).optional().describe("Default: linear."),
  steps: numeric(z.int().min(2)).optional().describe("How many values a grid search takes, both ends included."),
});

/** A SPEC is short for `{ id: SPEC }`. */
const entry = <Shape extends z.ZodRawShape>(shape: Shape) => z.union([z.string(), z.strictObject(shape)]);

const method = entry({
  ...swept,
  search: z
    .record(z.string(), z.union([z.array(z.unknown()).min(1), range]))
    .optional()
    .describe('For "perennial tune": the values or the range of each parameter.'),
  tuning: z.string().optional().describe("How these parameters were found. Tables show it."),
});

const cap = numeric(z.number().min(0)).optional();

const rules = z.strictObject({
  settings: numeric(z.int().min(LEAST_SETTINGS).max(MOST_SETTINGS))
    .optional()
    .describe("How many settings each method may try on each stream. Default: 16."),
  tuningSeeds: numeric(z.int().min(1).max(MOST_TUNING_SEEDS))
    .optional()
    .describe("The seeds of a search's last round. Default: 3."),
  caps: z
    .strictObject({ stateBytes: cap, storedSamples: cap, gradientsPerSample: cap })
    .optional()
    .describe("A row that breaks one of these is not ranked."),
  plain: entry(plugin).optional().describe("The plain learner, such as sgd. Every stream needs one."),
  floor: entry(plugin).optional().describe("A method that learns nothing, such as chance. Every stream needs one."),
  ceiling: entry(plugin).optional().describe("What is possible without the caps, such as joint."),
});

const settings = {
  methods: z.array(method).optional().describe("Each is a SPEC, such as er:memory=200, or an entry with an id."),
  model: entry(plugin).optional().describe("Default: each stream's own."),
  metrics: z.array(entry(plugin)).optional().describe("Metrics beyond those that are always measured."),
  seeds: z
    .union([z.int().min(0), z.string(), z.array(numeric(z.int().min(0))).min(1)])
    .optional()
    .describe("A count (3), a range (10..19) or a list. Default: 1."),
  heldOut: z.enum(["none", "needed", "all"]).optional().describe("Which cells of the R matrix are computed."),
  testSamples: positiveInteger.optional().describe("Test samples for each cell. Default: all."),
  evalEvery: positiveInteger.optional().describe("Steps between two held-out evaluations within tasks. Default: none."),
  window: positiveInteger.optional().describe("Steps in a window. Default: the stream's own."),
  rules: rules.optional().describe("A suite with rules is a contest. A stream's own are laid over the suite's."),
};

export const suiteSchema = z.strictObject({
  $schema: z.string().optional(),
  version: numeric(z.literal(SUITE_VERSION)).optional().describe("The version of this format. Default: 1."),
  title: blank(z.string()).describe("The heading of the suite's site."),
  description: blank(z.string()).describe("What the suite is for."),
  plugins: blank(z.array(z.string())).describe("Plugin files or folders, relative to this file."),
  streams: z
    .array(entry({ ...swept, ...settings }))
    .min(1)
    .describe("A stream's own settings replace the suite's."),
  ...settings,
}) satisfies z.ZodType<SuiteFile>;
