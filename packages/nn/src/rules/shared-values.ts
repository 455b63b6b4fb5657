import type { Span } from "../api/rules.ts";
import { GRAIN, isShared, type Node, reachable, type ScalarStore } from "../formulas/graph.ts";
import { operation } from "../formulas/operations.ts";
import type { Layout } from "../storage/layout.ts";

/** Computes, in doubles, the values of a rule that are the same for a whole tensor or more. */
export class SharedValues {
  /** How many copies each value has: one for each tensor, or one if none of them differs between tensors. */
  readonly copies: number;
  private readonly values = new Map<Node, Float64Array>();
  private readonly stages: (() => void)[][] = [];

  constructor(
    private readonly layout: Layout,
    roots: readonly Node[],
  ) {
    const nodes = reachable(roots).filter(isShared);
    this.copies = nodes.some(({ grain }) => grain > GRAIN.network) ? layout.tensors.length : 1;
    for (const node of nodes) {
      const values = new Float64Array(this.copies);
      this.values.set(node, values);
      const compute = this.prepare(node, values);
      this.stages[node.stage] ??= [];
      if (compute) this.stages[node.stage].push(compute);
    }
  }

  of(node: Node): Float64Array {
    return this.values.get(node) as Float64Array;
  }

  /** Computes what can be known once `stage` sweeps have ended. */
  advance(stage: number): void {
    for (const compute of this.stages[stage] ?? []) compute();
  }

  /** Makes the function that sets a reduction from each tensor's own result, which lie `step` apart in `results`. */
  collector(node: Node, results: Float32Array, step: number): () => void {
    if (node.kind !== "reduction" || !isShared(node)) return () => {};
    const groups = this.groups(node.span);
    const totals = new Float64Array(groups.length);
    const values = this.of(node);
    const isSum = node.name === "sum";
    return () => {
      totals.fill(isSum ? 0 : Number.NEGATIVE_INFINITY);
      for (let tensor = 0; tensor < groups.length; tensor++) {
        const total = totals[groups[tensor]];
        totals[groups[tensor]] = isSum ? total + results[tensor * step] : Math.max(total, results[tensor * step]);
      }
      for (let copy = 0; copy < values.length; copy++) values[copy] = totals[groups[copy]];
    };
  }

  /** Makes the function that writes a value to a store. */
  writer(store: ScalarStore, node: Node): () => void {
    const groups = this.groups(store.per);
    const values = this.of(node);
    return () => {
      for (let tensor = 0; tensor < groups.length; tensor++)
        store.numbers[groups[tensor]] = values[tensor % values.length];
    };
  }

  /** For each tensor, the index of the span that it lies in. */
  private groups(span: Span): number[] {
    return this.layout.tensors.map(({ layer }, index) => (span === "network" ? 0 : span === "layer" ? layer : index));
  }

  /** Fills in what never changes, and returns the function that computes anything else. */
  private prepare(node: Node, values: Float64Array): (() => void) | undefined {
    switch (node.kind) {
      case "constant":
        values.fill(node.value);
        return undefined;
      case "count":
        values.set(this.counts(node.span).slice(0, this.copies));
        return undefined;
      case "scalar": {
        const groups = this.groups(node.store.per);
        const { numbers } = node.store;
        return () => {
          for (let copy = 0; copy < values.length; copy++) values[copy] = numbers[groups[copy]];
        };
      }
      case "operation": {
        const { scalar } = operation(node.name);
        const [a, b = a, c = a] = node.operands.map((operand) => this.of(operand));
        return () => {
          for (let copy = 0; copy < values.length; copy++) values[copy] = scalar(a[copy], b[copy], c[copy]);
        };
      }
      default:
        return undefined;
    }
  }

  private counts(span: Span): number[] {
    const { tensors } = this.layout;
    // As in the sweep's kernel, a bias, a scale or a shift is one row as a whole.
    if (span === "row")
      return tensors.map(({ role, inputs, units }) => (inputs === 1 && role !== "weight" ? units : inputs));
    const groups = this.groups(span);
    return groups.map((group) =>
      tensors.reduce((count, { inputs, units }, index) => count + (groups[index] === group ? inputs * units : 0), 0),
    );
  }
}
