import { CONTEST_TUNING, isAccount, type RunInfo, type RunSummary } from "@perennial/store";
import { currentInfo } from "../describe/describe.ts";
import { VERSION } from "../installation.ts";
import { infoOf } from "../plan/info.ts";
import { withoutSides } from "../plugins/names.ts";
import type { Registry } from "../plugins/registry.ts";
import { firstDifference } from "./difference.ts";

/** Where a run's stored description departs from what its plugins say, if it does. They must be at hand. */
export function misdescription({ spec, info, provenance }: RunSummary, registry: Registry): string | undefined {
  const derived = infoOf(spec, registry);
  const { title } = registry.lookup("stream", spec.stream);
  const truth: RunInfo = {
    ...derived,
    // Earlier releases did not name unusual data in the heading.
    stream: info.stream.title === title ? { ...derived.stream, title } : derived.stream,
    // Earlier releases hid no metric.
    hiddenMetrics: info.hiddenMetrics && derived.hiddenMetrics,
    // An account of a search cannot be checked, but the claim that nothing was tuned can.
    tuning: isAccount(info.tuning) || info.tuning === CONTEST_TUNING ? info.tuning : derived.tuning,
  };
  // Whoever builds a table may have none of the users' plugins, and then relies most on what is stored.
  const builtins = registry.builtins();
  const shown = (stored: RunInfo): RunInfo => currentInfo({ spec, info: stored }, builtins);
  // Tables replace a built-in's title, and another release may have had another.
  const named = (stored: RunInfo): string | false => provenance.perennial === VERSION && stored.method.title;
  return (
    firstDifference(claimsOf(info), claimsOf(truth), "info") ??
    firstDifference(shown(info), shown(truth), "info") ??
    firstDifference(named(info), named(truth), "info.method.title")
  );
}

/** What tables will take from a stored description once the run's built-in plugins have newer versions. */
function claimsOf({ stream, method, model, privileges, sameBits, headline, metrics, tuning }: RunInfo): object {
  return {
    // A built-in may have taken the id of a user's plugin since the run was made.
    stream: withoutSides(stream.label),
    method: withoutSides(method.label),
    model: model ? withoutSides(model.label) : undefined,
    privileges,
    sameBits,
    headline,
    metrics: metrics
      .map(({ id }) => id)
      .sort()
      .join(", "),
    directions: Object.fromEntries(metrics.map(({ id, better, unit }) => [id, { better, unit }])),
    tuning,
  };
}
