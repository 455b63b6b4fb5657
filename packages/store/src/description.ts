// What can be held against runs' descriptions without their plugins.
import { StoreError } from "./errors.ts";
import { canonicalJson } from "./identity.ts";
import type { Json, PluginInfo, PluginRecord, RunSummary } from "./records.ts";
import { DERIVED_TUNINGS } from "./tuning.ts";

/** The first way in which two copies of one run describe it differently, where they cannot both be right. */
export function descriptionDifference(a: RunSummary, b: RunSummary): string | undefined {
  const sameRelease = a.provenance.perennial === b.provenance.perennial;
  const derived = [a, b].every(({ info }) => DERIVED_TUNINGS.includes(info.tuning));
  const partsOf = ({ spec, info }: RunSummary): Record<string, Json> => {
    // A built-in's titles are those of a release, and a built-in may have taken the id of a user's plugin since.
    const own = (record: PluginRecord | null, shown: PluginInfo | null): Json =>
      record?.source && shown ? [shown.title, shown.paper ?? null] : null;
    return {
      "method's title": sameRelease ? info.method.title : null,
      "titles or papers": [own(spec.method, info.method), own(spec.model, info.model)],
      labels: [info.stream, info.method, info.model].map((part) => part?.label.replace(/@(builtin|user)\b/g, "") ?? ""),
      privileges: info.privileges,
      "promise of the same bits": info.sameBits,
      "ranking metric": info.headline,
      "metrics' directions or units": info.metrics.map(({ id, better, unit }) => `${id} ${better} ${unit}`).sort(),
      tuning: derived ? info.tuning : null,
    };
  };
  const [first, second] = [partsOf(a), partsOf(b)];
  return Object.keys(first).find((part) => canonicalJson(first[part]) !== canonicalJson(second[part]));
}

/** Refuses runs that leave it open which way a metric ranks. Failed runs have no say. */
export function checkDirections(
  runs: readonly Pick<RunSummary, "id" | "spec" | "info" | "outcome">[],
  placeOf: (id: string) => string | undefined = () => undefined,
): void {
  const name = (id: string): string => (placeOf(id) ? `${id} (${placeOf(id)})` : id);
  const known = new Map<string, { id: string; better: string }>();
  for (const { id, spec, info, outcome } of runs) {
    if (outcome.status === "failed") continue;
    const listed = new Set<string>();
    for (const { id: metric, better } of info.metrics) {
      if (listed.has(metric)) {
        throw new StoreError(`Run ${name(id)} lists the metric "${metric}" twice, so it was altered. Remove it.`);
      }
      listed.add(metric);
      const record = spec.metrics.find((one) => one.id === metric);
      const key = `${metric} ${record?.version} ${record?.source}`;
      const first = known.get(key) ?? { id, better };
      known.set(key, first);
      if (first.better === better) continue;
      throw new StoreError(
        `Runs disagree on whether more or less of "${metric}" is better: ${name(first.id)} says ${first.better}, and ` +
          `${name(id)} says ${better}. Find the right one with "perennial verify" and remove the other.`,
      );
    }
  }
}
