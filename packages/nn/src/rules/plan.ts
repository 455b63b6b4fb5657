import type { Region } from "@perennial/kernel";
import { type Graph, type Node, reachable, type Store } from "../formulas/graph.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import type { Storage } from "../storage/storage.ts";
import { CompiledSweep, type GradientSource } from "./compiled-sweep.ts";
import { SharedValues } from "./shared-values.ts";
import { cutIntoSweeps } from "./sweeps.ts";

/** A kernel takes each vector and column as an argument. */
const MAX_VECTORS = 48;

/** A rule, ready to run. Given `proposal`, it writes there what it would have subtracted from the weights. */
export class Plan {
  readonly writesWeights: boolean;
  /** The arrays that it reads or writes. */
  readonly used: readonly FlatArray[];
  /** Whether nothing but arrays depends on its last sweep, and that sweep on nothing but arrays. */
  readonly lastSweepCanWait: boolean;
  /** The formula for each store that it writes. */
  readonly assignments: ReadonlyMap<Store, Node>;
  private readonly shared: SharedValues;
  private readonly sweeps: readonly CompiledSweep[];
  private readonly writers: (() => void)[] = [];
  private readonly written: readonly FlatArray[];

  constructor(storage: Storage, graph: Graph, proposal?: FlatArray) {
    const { weights, gradient } = storage;
    const vectors = new Map<FlatArray, Node>();
    const scalars: Node[] = [];
    for (const [store, value] of graph.writes) {
      if (store.kind === "scalar") scalars.push(value);
      else if (store === weights && proposal) vectors.set(proposal, graph.difference(graph.initial(weights), value));
      else if (value !== graph.initial(store)) vectors.set(store, value);
    }
    this.assignments = new Map([...vectors, ...[...graph.writes].filter(([{ kind }]) => kind === "scalar")]);
    const roots = [...vectors.values(), ...scalars];
    const nodes = reachable(roots);
    this.written = [...vectors.keys()];
    this.used = [
      ...new Set([...this.written, ...nodes.flatMap((node) => (node.kind === "vector" ? [node.store] : []))]),
    ];
    for (const vector of this.used) weights.fitting(vector);
    this.writesWeights = vectors.has(weights);

    this.shared = new SharedValues(storage.layout, roots);
    for (const [store, value] of graph.writes) {
      if (store.kind === "scalar") this.writers.push(this.shared.writer(store, value));
    }

    const rowReductions = nodes.filter((node) => node.kind === "reduction" && node.span === "row");
    const columnOf = (node: Node): Region =>
      node.kind === "units"
        ? node.store.region
        : storage.scratch(`column ${rowReductions.indexOf(node)}`, storage.layout.columnLength);
    const sweeps = cutIntoSweeps({
      graph,
      vectors,
      scalars,
      weights,
      gradient,
      temporary: (index) => storage.temporary(index),
    });
    if (sweeps.some((sweep) => sweep.vectors.length + sweep.columns.length > MAX_VECTORS)) {
      throw new RangeError(`A rule can use at most ${MAX_VECTORS} vectors. Split it, or use vector.addScaled().`);
    }
    this.sweeps = sweeps.map((sweep) => new CompiledSweep(storage, sweep, this.shared, columnOf));

    this.lastSweepCanWait =
      this.writesWeights && sweeps.at(-1)?.reductions.length === 0 && nodes.every(({ kind }) => kind !== "units");
  }

  /** The arrays that it reads must be up to date. With `keepLast`, the last sweep is returned for the caller to apply. */
  run(gradient: GradientSource, keepLast = false): CompiledSweep | undefined {
    const { shared, sweeps } = this;
    for (const array of this.written) array.writeByRule();
    const kept = keepLast ? sweeps[sweeps.length - 1] : undefined;
    for (let stage = 0; stage < sweeps.length; stage++) {
      shared.advance(stage);
      sweeps[stage].stage();
      if (sweeps[stage] !== kept) sweeps[stage].applyAll(gradient);
    }
    shared.advance(sweeps.length);
    for (const write of this.writers) write();
    return kept;
  }
}
