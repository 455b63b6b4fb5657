export type { Backend, Definition, Kind } from "@perennial/core";
export { type CheckReport, checkPlugin, type Finding } from "./check/check.ts";
export { findTargets } from "./check/targets.ts";
export { parseShard, shardOf } from "./cluster/shard.ts";
export { shellCommand } from "./cluster/shell.ts";
export { type JobArray, jobScript, submitJob } from "./cluster/slurm.ts";
export { type Candidate, candidateOf, candidatesOf, settle, type Venue } from "./contest/conduct.ts";
export { type Entry, entriesFor, evaluationOf, heatsOf } from "./contest/entries.ts";
export { type Forecast, forecast } from "./contest/forecast.ts";
export { published, publishedFolder } from "./contest/published.ts";
export { runsOf } from "./contest/search.ts";
export { redescribe } from "./describe/describe.ts";
export { InputError, Refusal, suggest } from "./errors.ts";
export type { Executor } from "./execute/executor.ts";
export { bundleLedger, type Ledger, storeLedger } from "./execute/ledger.ts";
export { Pool } from "./execute/pool.ts";
export { bySetting, checkSizes, foresee, settingKey } from "./execute/preflight.ts";
export { executeRuns, nameOf, type Observer, pendingRuns } from "./execute/session.ts";
export { VERSION } from "./installation.ts";
export { type PlannedRun, planRuns } from "./plan/plan.ts";
export { FIRST_TUNING_SEED, parseSeeds, seedsFrom } from "./plan/seeds.ts";
export { formatSpec, formatValue, parseSpec } from "./plan/spec.ts";
export { isContest, type MethodChoice, override, type Suite } from "./plan/suite.ts";
export { builtinRegistry, registryOf } from "./plugins/builtins.ts";
export { keepDeepStacks } from "./plugins/frames.ts";
export { readName, withoutSides } from "./plugins/names.ts";
export { KINDS, type Registry } from "./plugins/registry.ts";
export { type PluginSummary, summaryOf } from "./plugins/summary.ts";
export { scaffold } from "./scaffold/scaffold.ts";
export { conform, pathText } from "./suite/conform.ts";
export type { SuiteFile } from "./suite/file.ts";
export { builtinSuites, loadSuite, suitePath } from "./suite/find.ts";
export { resultsOf } from "./suite/select.ts";
export { suiteText, tunedSuiteKind } from "./suite/write.ts";
export { TRACK_NAMES } from "./tracks/index.ts";
export { parseSearch } from "./tune/space.ts";
export { type Tuned, type TuneOptions, tune } from "./tune/tune.ts";
export { type SearchVerdict, verifySearches } from "./verify/searches.ts";
export { sampleOf, type Verdict, verifyRuns } from "./verify/verify.ts";
export { WeightsFolder } from "./weights/folder.ts";
export { type Saving, WeightSaver } from "./weights/saver.ts";
export { openWorkspace, type Workspace } from "./workspace.ts";

/** BullMQ is slow to import, and only a queue needs it. */
export function loadQueue(): Promise<typeof import("./cluster/queue.ts")> {
  return import("./cluster/queue.ts");
}
export { keepPlain, plain } from "./plain.ts";
export { rangeInWords } from "./plugins/search.ts";
