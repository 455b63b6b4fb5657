// A contest as its tables see it. This needs no data set, and of the plugins only those that the suite names.
import {
  CONTEST_TUNING,
  canonicalJson,
  outcomeKey,
  type PluginRecord,
  type Remarks,
  type RunSpec,
  type RunSummary,
  remarksOf,
  type SearchRecord,
  searchesBehind,
} from "@perennial/store";
import { pluginObstacle } from "../plan/obstacle.ts";
import type { StreamOutline } from "../plan/outline.ts";
import { Resolver } from "../plan/resolve.ts";
import type { Role, Suite } from "../plan/suite.ts";
import { withSide } from "../plugins/names.ts";
import type { Registry } from "../plugins/registry.ts";
import { claimProblem, searchProblem } from "./audit.ts";
import { entriesOf, type Heat, heatsOf, isPlain, roleOf, rowOf, termsOf } from "./entries.ts";
import { capInWords, unmeasuredCap } from "./trials.ts";

type Described = Pick<RunSummary, "spec">;

interface Entrant {
  readonly name: string;
  readonly role?: Role;
  readonly chosen: SearchRecord["trials"][number]["params"];
  readonly tried: number;
  readonly atEdge: readonly string[];
  readonly over?: string;
  readonly unmeasured?: boolean;
}

export class ContestView {
  /** What the suite asks for. A row whose search is not at hand stands there with its defaults. */
  readonly outlines: readonly StreamOutline[];
  readonly #heats: readonly Heat[];
  readonly #entrants = new Map<string, Entrant>();
  /** Rows that the suite lists and that have neither a search nor runs yet, by stream and method. */
  readonly #awaited = new Map<string, Entrant>();
  /** The costs that a setting's runs could not measure, by `outcomeKey`. */
  readonly #unmeasured = new Map<string, Remarks["unmeasured"]>();

  /** `suite` is the name that the user gave for `definition`. */
  constructor(
    readonly suite: string,
    definition: Suite,
    { runs, searches }: { readonly runs: readonly RunSummary[]; readonly searches: readonly SearchRecord[] },
    registry: Registry,
  ) {
    this.#heats = heatsOf(definition, registry);
    for (const run of runs) {
      const { unmeasured } = remarksOf(run.outcome);
      if (!unmeasured) continue;
      const key = outcomeKey(run);
      this.#unmeasured.set(key, [...unmeasured, ...(this.#unmeasured.get(key) ?? [])]);
    }
    const entries = entriesOf(this.#heats, registry);
    const evaluated = new Set(
      searchesBehind(
        runs.filter(({ outcome }) => outcome.status !== "failed"),
        searches,
      ),
    );
    this.outlines = this.#heats.map((heat) => {
      const own = entries.filter((entry) => entry.heat === heat);
      const listed = new Set(own.map(rowOf));
      // Searches may have one winner, and the last names its runs. Nobody takes a row over by fixing what it had found.
      const weight = (search: SearchRecord): number[] => [
        Number(evaluated.has(search)),
        Number(listed.has(rowOf(search.spec))),
        Number(!pluginObstacle(search.spec, registry)),
        search.spec.axes.length,
      ];
      const admitted = searches
        .map((search) => ({ search, weights: weight(search) }))
        .sort((a, b) => a.weights.map((value, i) => value - b.weights[i]).find(Boolean) ?? 0)
        .map(({ search }) => search)
        .filter((search) => this.#admit(search, heat, registry));
      const methods = own.map((entry) => {
        const { name, role, method } = entry;
        const search = admitted.findLast(({ spec }) => rowOf(spec) === rowOf(entry));
        if (search) return { method: search.winner, tuning: CONTEST_TUNING };
        this.#awaited.set(rowKey({ ...heat.setting, method }), { name, role, chosen: {}, tried: 0, atEdge: [] });
        return { method };
      });
      return { ...heat.setting, methods, seeds: heat.group.seeds };
    });
    for (const { spec } of this.#awaited.size > 0 ? runs : []) this.#awaited.delete(rowKey(spec));
  }

  entrant = (setting: Described): Entrant | undefined =>
    this.#entrants.get(outcomeKey(setting)) ?? this.#awaited.get(rowKey(setting.spec));

  rules = ({ spec }: Described): string => {
    const { rules } = this.#heats.find(({ setting }) => same(setting.stream, spec.stream)) ?? this.#heats[0];
    const caps = Object.entries(rules.caps).map(([cap, value]) => capInWords(cap as keyof typeof rules.caps, value));
    const limits = caps.length > 0 ? `, within ${new Intl.ListFormat("en-GB").format(caps)}` : "";
    return `Each method got ${rules.settings} settings, tried on other seeds and never on the test set${limits}.`;
  };

  /** Whether the search kept this stream's rules, in which case its winner is an entrant. */
  #admit(search: SearchRecord, heat: Heat, registry: Registry): boolean {
    const { spec, trials, best, atEdge } = search;
    const { id, source } = spec.method;
    const isNamesake = source !== undefined && registry.find("method", withSide(id, "builtin")) !== undefined;
    const name = isNamesake ? search.name.replace(id, withSide(id, "user")) : search.name;
    const { track, stream, model, scoring, settings, seeds, caps } = spec;
    const { setting } = heat;
    if (!same({ track, stream, model, scoring }, { ...setting, scoring: { ...setting.scoring, tuning: true } })) {
      return false;
    }
    const role = roleOf(heat, spec.method, registry);
    if (!same({ settings, seeds, caps }, termsOf(heat, role))) return false;
    // Without its plugin, the course of a stranger's search is taken on trust, as their runs are. `verify` checks both.
    const problem =
      metricProblem(search, heat, registry) ??
      (pluginObstacle(spec, registry) ? claimProblem(search) : searchProblem(search, registry));
    if (problem) {
      registry.notice(`The search for ${name} on ${stream.id} does not count: ${problem}.`);
      return false;
    }
    const unseen = unmeasuredCap(caps, { unmeasured: this.#unmeasured.get(outcomeKey(search)) });
    const { params: chosen, over = unseen } = trials[best];
    const entrant = {
      name,
      // All differences are from the plain learner, and there is only one.
      role: role === "plain" && !isPlain(heat, spec, registry) ? undefined : role,
      chosen,
      tried: trials.length,
      atEdge,
      over: over && capInWords(over, caps[over] ?? 0),
      ...(unseen && over === unseen && { unmeasured: true }),
    };
    this.#entrants.set(outcomeKey(search), entrant);
    return true;
  }
}

/** A search must aim at the measure that ranks its stream, and measure nothing that the contest would not. */
function metricProblem({ spec }: SearchRecord, { group, setting }: Heat, registry: Registry): string | undefined {
  const stream = registry.lookup("stream", setting.stream);
  const resolver = new Resolver(registry);
  const asked = (group.settings.metrics ?? []).map((choice) => resolver.resolve("metric", choice));
  const usual = registry.nameOf(registry.get("metric", stream.headline, [stream]));
  const ranking =
    asked.findLast(({ id }) => id === stream.headline) ?? resolver.resolve("metric", { id: usual, params: {} });
  const aimed = spec.metrics.find(({ id }) => id === ranking.id);
  // A search keeps its place when the metric gets a new version, as do its runs.
  if (!aimed || !same({ ...aimed, version: 0 }, { ...ranking, version: 0 }))
    return `it did not aim at ${ranking.id} as the contest measures it`;
  const isForeign = (metric: PluginRecord): boolean => metric.source !== undefined || !registry.find("metric", metric);
  const foreign = ranking.source ? undefined : spec.metrics.find(isForeign);
  return foreign && `it measured ${foreign.id}, which no search of this contest does`;
}

const rowKey = ({ stream, method }: Pick<RunSpec, "stream" | "method">): string => canonicalJson([stream, method]);

const same = (a: Parameters<typeof canonicalJson>[0], b: typeof a): boolean => canonicalJson(a) === canonicalJson(b);
