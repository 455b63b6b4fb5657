import type { Region } from "@perennial/kernel";
import type { Network } from "../network.ts";
import type { FlatVector } from "../vector.ts";
import { CompiledSweep } from "./compiled-sweep.ts";
import { type Graph, type Node, reachable } from "./graph.ts";
import { schedule } from "./schedule.ts";
import { SharedValues } from "./shared-values.ts";
import { assertOutsideRule, assign, formula, nodeOf, Traced, trace } from "./trace.ts";
import type { Rule } from "./types.ts";

/** A kernel takes each vector and column as an argument. */
const MAX_VECTORS = 48;

export function compileRule(network: Network, rule: Rule): () => void {
  const graph = trace((graph) => {
    const result: unknown = rule({
      w: formula(graph.initial(network.weights)),
      g: formula(graph.initial(network.gradient)),
      noise: () => formula(graph.noise()),
      constant: (value) => formula(nodeOf(value)),
    });
    if (result instanceof Traced) assign(network.weights, result);
    else if (result !== undefined) throw new TypeError("A rule returns the new weights, such as w.sub(g.mul(0.01)).");
    if (graph.writes.size === 0) {
      throw new Error(
        "This rule changes nothing. Return the new weights, such as w.sub(g.mul(0.01)), or set some state.",
      );
    }
  });
  const plain = new Plan(network, graph);
  const proposing = new Map<FlatVector, Plan>();

  return () => {
    assertOutsideRule("Calling a rule");
    network.settle();
    const into = plain.writesWeights ? network.proposal?.claim() : undefined;
    if (!into) return plain.run();
    const plan = proposing.get(into) ?? new Plan(network, graph, into);
    proposing.set(into, plan);
    plan.run();
    network.proposal?.filled();
  };
}

/** A rule, ready to run. Given `proposal`, it writes there what it would have subtracted from the weights. */
class Plan {
  readonly writesWeights: boolean;
  private readonly shared: SharedValues;
  private readonly sweeps: readonly CompiledSweep[];
  private readonly writers: (() => void)[] = [];
  private readonly written: readonly FlatVector[];
  private readonly used: readonly FlatVector[];
  private readonly deferrable: boolean;

  constructor(
    private readonly network: Network,
    graph: Graph,
    proposal?: FlatVector,
  ) {
    const { weights, gradient } = network;
    const vectors = new Map<FlatVector, Node>();
    const scalars: Node[] = [];
    for (const [store, value] of graph.writes) {
      if (store.kind === "scalar") scalars.push(value);
      else if (store === weights && proposal) vectors.set(proposal, graph.difference(graph.initial(weights), value));
      else if (value !== graph.initial(store)) vectors.set(store, value);
    }
    const roots = [...vectors.values(), ...scalars];
    const nodes = reachable(roots);
    this.written = [...vectors.keys()];
    this.used = [
      ...new Set([...this.written, ...nodes.flatMap((node) => (node.kind === "vector" ? [node.store] : []))]),
    ];
    for (const vector of this.used) weights.fitting(vector);
    this.writesWeights = vectors.has(weights);

    this.shared = new SharedValues(network.layout, roots);
    for (const [store, value] of graph.writes) {
      if (store.kind === "scalar") this.writers.push(this.shared.writer(store, value));
    }

    const rowReductions = nodes.filter((node) => node.kind === "reduction" && node.span === "row");
    const columnOf = (node: Node): Region =>
      node.kind === "units"
        ? node.store.region
        : network.scratch(`column ${rowReductions.indexOf(node)}`, network.layout.columnLength);
    const sweeps = schedule({
      graph,
      vectors,
      scalars,
      weights,
      gradient,
      temporary: (index) => network.temporary(index),
    });
    if (sweeps.some((sweep) => sweep.vectors.length + sweep.columns.length > MAX_VECTORS)) {
      throw new RangeError(`A rule can use at most ${MAX_VECTORS} vectors. Split it, or use vector.addScaled().`);
    }
    this.sweeps = sweeps.map((sweep) => new CompiledSweep(network, sweep, this.shared, columnOf));

    // A sweep can wait only if the network will hear of every access to what it touches.
    this.deferrable =
      this.writesWeights &&
      sweeps.at(-1)?.reductions.length === 0 &&
      this.used.every((vector) => vector.network === network) &&
      nodes.every(({ kind }) => kind !== "units");
  }

  run(): void {
    const { network, shared, sweeps } = this;
    let defer = this.deferrable;
    for (const vector of this.used) {
      // This network's gradient may stay a product: each sweep sees to it.
      if (vector !== network.gradient || vector.exposed) vector.beforeRead();
      defer &&= !vector.exposed;
    }
    for (const vector of this.written) vector.beforeRuleWrites();

    for (let stage = 0; stage < sweeps.length; stage++) {
      shared.advance(stage);
      sweeps[stage].stage();
      if (defer && stage === sweeps.length - 1) network.defer(sweeps[stage]);
      else sweeps[stage].applyAll();
    }
    shared.advance(sweeps.length);
    for (const write of this.writers) write();
  }
}
