// A contest as its tables see it. This needs no data set, and of the plugins only those that the suite names.
import {
  CONTEST_TUNING,
  canonicalJson,
  outcomeKey,
  type RunSpec,
  type RunSummary,
  type SearchRecord,
} from "@perennial/store";
import { pluginObstacle } from "../plan/obstacle.ts";
import type { StreamOutline } from "../plan/outline.ts";
import type { Role, Suite } from "../plan/suite.ts";
import { withSide } from "../plugins/names.ts";
import type { Registry } from "../plugins/registry.ts";
import { searchProblem } from "./audit.ts";
import { entriesOf, type Heat, heatsOf, roleOf, rowOf, termsOf } from "./entries.ts";
import { capInWords } from "./trials.ts";

type Described = Pick<RunSummary, "spec">;

interface Entrant {
  readonly name: string;
  readonly role?: Role;
  readonly chosen: SearchRecord["trials"][number]["params"];
  readonly tried: number;
  readonly atEdge: readonly string[];
  readonly over?: string;
}

export class ContestView {
  /** What the suite asks for. A row whose search is not at hand stands there with its defaults. */
  readonly outlines: readonly StreamOutline[];
  readonly #heats: readonly Heat[];
  readonly #entrants = new Map<string, Entrant>();
  /** Rows that the suite lists and that have neither a search nor runs yet, by stream and method. */
  readonly #awaited = new Map<string, Entrant>();

  /** `suite` is the name that the user gave for `definition`. */
  constructor(
    readonly suite: string,
    definition: Suite,
    { runs, searches }: { readonly runs: readonly RunSummary[]; readonly searches: readonly SearchRecord[] },
    registry: Registry,
  ) {
    this.#heats = heatsOf(definition, registry);
    const entries = entriesOf(this.#heats, registry);
    this.outlines = this.#heats.map((heat) => {
      const admitted = searches.filter((search) => this.#admit(search, heat, registry));
      const methods = entries
        .filter((entry) => entry.heat === heat)
        .map((entry) => {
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
    // Without its plugin, a stranger's search is taken on trust here, as their runs are. That is what `verify` is for.
    const problem = !pluginObstacle(spec, registry) && searchProblem(search, registry);
    if (problem) {
      registry.notice(`The search for ${name} on ${stream.id} does not count: ${problem}.`);
      return false;
    }
    const { params: chosen, over } = trials[best];
    const entrant = {
      name,
      role,
      chosen,
      tried: trials.length,
      atEdge,
      over: over && capInWords(over, caps[over] ?? 0),
    };
    this.#entrants.set(outcomeKey(search), entrant);
    return true;
  }
}

const rowKey = ({ stream, method }: Pick<RunSpec, "stream" | "method">): string => canonicalJson([stream, method]);

const same = (a: Parameters<typeof canonicalJson>[0], b: typeof a): boolean => canonicalJson(a) === canonicalJson(b);
