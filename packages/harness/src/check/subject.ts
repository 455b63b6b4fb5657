import type { Definition, Kind, PluginReference, TrackName } from "@perennial/core";
import type { RunSpec } from "@perennial/store";
import { planRuns } from "../plan/plan.ts";
import { Resolver } from "../plan/resolve.ts";
import type { Suite } from "../plan/suite.ts";
import { readName } from "../plugins/names.ts";
import { KINDS, Registry, trackOf } from "../plugins/registry.ts";
import { isOutside } from "../run/outsider.ts";
import type { Lookup, RunSetup } from "../run/types.ts";
import type { Workspace } from "../workspace.ts";
import { OfflineWorkspace } from "./stand-in.ts";
import { checksOf } from "./tracks/index.ts";
import type { TrackChecks } from "./tracks/track.ts";

/** A planned run, of which only the first `steps` are taken. */
export interface Trial extends RunSetup {
  readonly steps: number;
}

/** The plugin that is being checked. */
export class Subject {
  readonly definition: Definition;
  /** It and all that it wraps. What any of them declares holds for the whole. */
  readonly parts: readonly Definition[];
  readonly track: TrackChecks<TrackName>;
  readonly workspace: OfflineWorkspace;
  readonly lookup: Lookup;

  constructor(
    readonly kind: Kind,
    readonly reference: PluginReference,
    private readonly given: Workspace,
  ) {
    const resolver = new Resolver(given.registry);
    this.parts = resolver.uses(kind, resolver.resolve(kind, reference)).map(({ definition }) => definition);
    [this.definition] = this.parts;
    this.track = checksOf(trackOf(this.definition));
    const { baseline, plugins = [] } = this.track;
    const registry = new Registry([
      ...KINDS.flatMap((each) => given.registry.all(each)),
      ...[baseline, ...plugins].map((definition) => ({ definition: definition as Definition })),
    ]);
    this.workspace = new OfflineWorkspace(registry, given);
    this.lookup = registry.lookup;
  }

  /** The same plugin with other parameters. */
  with(params: PluginReference["params"]): Subject {
    return new Subject(this.kind, { ...this.reference, params }, this.given);
  }

  get isPython(): boolean {
    return isOutside(this.definition);
  }

  get promisesSameBits(): boolean {
    return this.parts.every(({ sameBits = true }) => sameBits);
  }

  /** The suite's one run. It uses wasm, which compiles at once. */
  async plan(suite: Suite, steps = Number.POSITIVE_INFINITY): Promise<Trial> {
    const [{ spec: planned }] = await planRuns(suite, this.workspace);
    // The faults of a user's other metrics would pass for this plugin's. Built-in ones cost time and kernels, but a
    // metric may read their curves, and they are all that a stream's unfinished run can be told by.
    const keepsBuiltins = this.kind === "metric" || steps < Number.POSITIVE_INFINITY;
    const wanted = [
      this.lookup("stream", planned.stream).headline,
      ...(suite.metrics ?? []).map((metric) => readName(metric).id),
    ];
    const metrics = planned.metrics.filter(({ id, source }) => (keepsBuiltins && !source) || wanted.includes(id));
    const spec: RunSpec = { ...planned, metrics };
    return {
      spec,
      lookup: this.lookup,
      datasets: await this.workspace.datasets(Object.keys(spec.data)),
      backend: "wasm",
      steps,
    };
  }
}
