import { type PluginRecord, type SearchRecord, shortHash } from "@perennial/store";
import { messageOf } from "../errors.ts";
import { valueAt } from "../plan/paths.ts";
import { FIRST_TUNING_SEED } from "../plan/seeds.ts";
import { isReference } from "../plan/spec.ts";
import type { Registry } from "../plugins/registry.ts";
import { firstDifference } from "../verify/difference.ts";
import { axesOf, entryReference } from "./axes.ts";
import type { Score } from "./search.ts";
import { Trials } from "./trials.ts";

/**
 * Replays a search on its own scores, and says where the record departs from the rules, if it does. The plugins must be
 * at hand. Only running it again can show whether the scores are true.
 */
export function searchProblem(record: SearchRecord, registry: Registry): string | undefined {
  const { id, spec } = record;
  if (id !== shortHash(spec)) return "its settings do not match its id, so they were altered";
  if (!spec.scoring.tuning) return "it scored on the test set";
  if (spec.seeds.some((seed, index) => seed !== FIRST_TUNING_SEED + index)) return "its seeds are not those for tuning";
  try {
    const declared = axesOf(spec.method, entryReference(spec.method, spec.axes, registry).params, registry);
    return (
      firstDifference(spec.axes, declared, "axes") ?? firstDifference(record, replayed(record, registry), "search")
    );
  } catch (error) {
    return messageOf(error).replace(/\.$/, "");
  }
}

/** What shows, without any plugin, that a search claims the name or the runs of another method. */
export function claimProblem({ name, winner, trials, best, spec }: SearchRecord): string | undefined {
  if (name.split(":")[0] !== spec.method.id) return "its name is not its method's";
  const chosen = Object.entries(trials[best].params);
  const identity = ({ id, version, source }: PluginRecord): object => ({ id, version, source });
  const difference =
    firstDifference(identity(winner), identity(spec.method), "winner") ??
    chosen.map(([path, value]) => firstDifference(valueAt(winner.params, path), value, `winner.${path}`)).find(Boolean);
  // A wrapped plugin that is not at hand must be the winner's too.
  const plugins = ({ params }: PluginRecord): object[] =>
    Object.entries(params).flatMap(([path, value]) => {
      if (!isReference(value) || chosen.some(([searched]) => searched === path)) return [];
      return [identity(value as PluginRecord), ...plugins(value as PluginRecord)];
    });
  const kept = new Set(plugins(winner).map((plugin) => JSON.stringify(plugin)));
  const isKept = plugins(spec.method).every((plugin) => kept.has(JSON.stringify(plugin)));
  return difference || !isKept ? "its winner is not its best setting" : undefined;
}

function replayed({ spec, trials }: SearchRecord, registry: Registry): SearchRecord {
  const rounds = new Trials(spec, registry).rounds();
  const byParams = new Map(trials.map((trial) => [shortHash(trial.params), trial]));
  for (let scores: Score[] = []; ; ) {
    const { done, value } = rounds.next(scores);
    if (done) return value;
    scores = value.map(({ params, seed }) => {
      const trial = byParams.get(shortHash(params));
      const score = trial?.scores[spec.seeds.indexOf(seed)];
      if (score !== undefined) return { score, over: trial?.over };
      throw new Error(`by its scores it had to try ${JSON.stringify(params)} on seed ${seed}, and did not`);
    });
  }
}
