import { NUMERICS_VERSION } from "@perennial/core";
import { canonicalJson, DERIVED_TUNINGS, type RunSpec, type RunSummary } from "@perennial/store";
import type { Registry } from "../plugins/registry.ts";
import { infoOf } from "./info.ts";
import type { StreamOutline } from "./outline.ts";
import type { PlannedRun } from "./plan.ts";
import { Resolver } from "./resolve.ts";

/**
 * The runs that a suite's tables should hold. The fingerprints and the list of metrics depend on data sets that may not
 * be at hand, so they are borrowed from the latest of `made` that is most alike.
 */
export function expectedRuns(
  outlines: readonly StreamOutline[],
  registry: Registry,
  made: readonly RunSummary[],
): Omit<PlannedRun, "id">[] {
  const protocol = ({ stream, scoring }: Pick<RunSpec, "stream" | "scoring">): string =>
    canonicalJson([stream, scoring]);
  // Nobody can verify a failed run, so it counts only where there is no other.
  const failed = made.filter(({ outcome }) => outcome.status === "failed");
  const latest = new Map(
    [...failed, ...made.filter(({ outcome }) => outcome.status !== "failed")].flatMap((run) => {
      const key = protocol(run.spec);
      return [key, key + canonicalJson(run.spec.method)].map((name) => [name, run] as const);
    }),
  );
  return outlines.flatMap(({ methods, seeds, ...setting }) => {
    const stream = registry.lookup("stream", setting.stream);
    const id = registry.nameOf(registry.get("metric", stream.headline, [stream]));
    const metrics = [new Resolver(registry).resolve("metric", { id, params: {} })];
    const key = protocol(setting);
    return methods.flatMap(({ method, tuning }) => {
      const like = latest.get(key + canonicalJson(method)) ?? latest.get(key);
      const own = { ...infoOf({ ...setting, method, metrics }, registry), ...(tuning && { tuning }) };
      const info = like ? { ...own, metrics: like.info.metrics, headline: like.info.headline } : own;
      const borrowed = { data: like?.spec.data ?? {}, metrics: like?.spec.metrics ?? metrics };
      return seeds.map((seed) => ({
        spec: { numerics: NUMERICS_VERSION, ...setting, ...borrowed, method, seed },
        info,
      }));
    });
  });
}

/** A tuner's winner may have been run before it won, and so be stored without the account that its suite gives. */
export function withTuningOf(expected: readonly Omit<PlannedRun, "id">[], runs: readonly RunSummary[]): RunSummary[] {
  const key = ({ stream, method, model }: RunSpec): string => canonicalJson([stream, method, model]);
  const tuned = expected.filter(({ info }) => !DERIVED_TUNINGS.includes(info.tuning));
  const accounts = new Map(tuned.map(({ spec, info }) => [key(spec), info.tuning]));
  return runs.map((run) => {
    const tuning = accounts.size > 0 && accounts.get(key(run.spec));
    return tuning ? { ...run, info: { ...run.info, tuning } } : run;
  });
}
