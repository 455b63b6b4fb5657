export type { Backend, Definition, Kind } from "@perennial/core";
export { type CheckReport, checkPlugin, type Finding } from "./check/check.ts";
export { findTargets } from "./check/targets.ts";
export { parseShard, shardOf } from "./cluster/shard.ts";
export { shellCommand } from "./cluster/shell.ts";
export { type JobArray, jobScript, submitJob } from "./cluster/slurm.ts";
export { InputError, suggest } from "./errors.ts";
export type { Executor } from "./execute/executor.ts";
export { bundleLedger, type Ledger, storeLedger } from "./execute/ledger.ts";
export { Pool } from "./execute/pool.ts";
export { bySetting, checkSizes, estimateSeconds, settingKey } from "./execute/preflight.ts";
export { executeRuns, nameOf, type Observer, pendingRuns } from "./execute/session.ts";
export { VERSION } from "./installation.ts";
export { expectedRuns, withTuningOf } from "./plan/expected.ts";
export { withNamesakesMarked } from "./plan/namesakes.ts";
export { type PlannedRun, planRuns } from "./plan/plan.ts";
export { parseSeeds, seedsFrom } from "./plan/seeds.ts";
export { formatSpec, formatValue, parseSpec } from "./plan/spec.ts";
export { override, type Suite } from "./plan/suite.ts";
export { readName, withoutSides } from "./plugins/names.ts";
export { KINDS, type Registry } from "./plugins/registry.ts";
export { type PluginSummary, summaryOf } from "./plugins/summary.ts";
export { scaffold } from "./scaffold/scaffold.ts";
export { conform, pathText } from "./suite/conform.ts";
export type { SuiteFile } from "./suite/file.ts";
export { builtinSuites, loadSuite, suitePath } from "./suite/find.ts";
export { suiteText } from "./suite/write.ts";
export { TRACK_NAMES } from "./tracks/index.ts";
export { parseSearch } from "./tune/space.ts";
export { FIRST_TUNING_SEED, type Tuned, type TuneOptions, tune } from "./tune/tune.ts";
export { sampleOf, type Verdict, verifyRuns } from "./verify/verify.ts";
export { openWorkspace, type Workspace } from "./workspace.ts";

/** BullMQ is slow to import, and only a queue needs it. */
export function loadQueue(): Promise<typeof import("./cluster/queue.ts")> {
  return import("./cluster/queue.ts");
}
export { rangeInWords } from "./plugins/search.ts";
