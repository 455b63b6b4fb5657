// What ties a search to plugins and runs.
import {
  type Caps,
  type Outcome,
  type PluginRecord,
  type Remarks,
  runId,
  type SearchRecord,
  type SearchSpec,
  shortHash,
} from "@perennial/store";
import { infoOf } from "../plan/info.ts";
import { valueAt } from "../plan/paths.ts";
import type { PlannedRun } from "../plan/plan.ts";
import { Resolver } from "../plan/resolve.ts";
import type { Registry } from "../plugins/registry.ts";
import { rounding } from "../tune/space.ts";
import { entryName } from "./axes.ts";
import { type Request, type Rounds, type Score, Search } from "./search.ts";

type Params = Request["params"];

const CAPS: readonly (keyof Caps)[] = ["storedSamples", "stateBytes", "gradientsPerSample"];

export const brokenCap = (caps: Caps, usage: Caps): keyof Caps | undefined =>
  CAPS.find((cap) => (usage[cap] ?? 0) > (caps[cap] ?? Number.POSITIVE_INFINITY));

/** The cost that each cap is judged by. Samples can be counted only in state that can be seen. */
const JUDGED_BY = {
  storedSamples: "stateBytes",
  stateBytes: "stateBytes",
  gradientsPerSample: "gradientEvaluations",
} as const;

/** The first cap that a run cannot be shown to keep. */
export const unmeasuredCap = (caps: Caps, { unmeasured = [] }: Remarks): keyof Caps | undefined =>
  CAPS.find((cap) => caps[cap] !== undefined && unmeasured.includes(JUDGED_BY[cap]));

export function capInWords(cap: keyof Caps, value: number): string {
  if (cap === "stateBytes") return `${Number((value / 1e6).toPrecision(3))} MB of state`;
  return `${value.toLocaleString("en")} ${cap === "storedSamples" ? "stored samples" : "gradients a sample"}`;
}

export class Trials {
  readonly #search: Search;
  readonly #resolver: Resolver;
  readonly #headline: string;

  constructor(
    readonly spec: SearchSpec,
    private readonly registry: Registry,
  ) {
    this.#resolver = new Resolver(registry);
    this.#headline = registry.lookup("stream", spec.stream).headline;
    const ranking = spec.metrics.find(({ id }) => id === this.#headline);
    const accepts = (params: Params): boolean => this.#resolver.attempt("method", this.#with(params)) !== undefined;
    this.#search = new Search(spec, {
      better: registry.lookup("metric", ranking ?? this.#headline).better === "lower" ? "lower" : "higher",
      usual: (name) => valueAt(spec.method.params, name),
      round: rounding((name, value) => accepts({ [name]: value })),
      accepts,
    });
  }

  /** A setting like those that will be tried, by which to judge their cost. */
  get typical(): Params {
    return this.#search.middle;
  }

  /** It can be gone through once. */
  *rounds(): Rounds<SearchRecord> {
    const { spec } = this;
    const found = yield* this.#search.rounds();
    const name = entryName(spec.method, spec.axes, this.registry);
    return { id: shortHash(spec), name, winner: this.method(found.trials[found.best].params), ...found, spec };
  }

  method(params: Params): PluginRecord {
    return this.#resolver.resolve("method", this.#with(params));
  }

  run({ params, seed }: Request): PlannedRun {
    const { numerics, track, stream, model, metrics, data, scoring } = this.spec;
    const spec = { numerics, track, stream, model, metrics, data, scoring, method: this.method(params), seed };
    return { id: runId(spec), spec, info: infoOf(spec, this.registry) };
  }

  /** Undefined where the machine is to blame, as for a lack of time or memory, since no one could repeat that. */
  score(outcome: Outcome): Score | undefined {
    if (outcome.status === "failed") return /^\w*Error: /.test(outcome.error) ? { score: null } : undefined;
    const metrics = outcome.status === "completed" ? outcome.metrics : {};
    const { caps } = this.spec;
    const over = brokenCap(caps, { ...metrics, stateBytes: outcome.cost.stateBytes }) ?? unmeasuredCap(caps, outcome);
    return { score: metrics[this.#headline] ?? null, ...(over && { over }) };
  }

  #with(params: Params): PluginRecord {
    return { ...this.spec.method, params: { ...this.spec.method.params, ...params } };
  }
}
