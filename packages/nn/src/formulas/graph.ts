import type { Region } from "@perennial/kernel";
import type { Span } from "../api/rules.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import { noteOrigin } from "../storage/origins.ts";
import { type OperationName, operation } from "./operations.ts";

/** How finely a value varies. Up to `tensor` it is computed in JavaScript, and beyond that in a kernel. */
export const GRAIN = { network: 0, layer: 1, tensor: 2, row: 3, weight: 4 } as const;

export type Reduction = "sum" | "max";

/** Doubles that a rule reads and sets, one for each span. */
export interface ScalarStore {
  readonly kind: "scalar";
  readonly per: "network" | "layer" | "tensor";
  readonly numbers: Float64Array;
}

/** A float for each unit, which a rule reads. */
export interface UnitStore {
  readonly kind: "units";
  readonly region: Region;
}

type Content =
  | { readonly kind: "constant"; readonly value: number }
  | { readonly kind: "scalar"; readonly store: ScalarStore }
  | { readonly kind: "units"; readonly store: UnitStore }
  | { readonly kind: "vector"; readonly store: FlatArray }
  | { readonly kind: "noise" }
  /** What an activation is a function of. */
  | { readonly kind: "argument" }
  /** How many weights the span holds. */
  | { readonly kind: "count"; readonly span: Span }
  | { readonly kind: "operation"; readonly name: OperationName }
  | { readonly kind: "reduction"; readonly name: Reduction; readonly span: Span };

export type Node = Content & {
  /** Higher than those of its operands. */
  readonly id: number;
  readonly operands: readonly Node[];
  readonly grain: number;
  /** How many sweeps over the weights must end before it is known. */
  readonly stage: number;
};

export type Store = FlatArray | ScalarStore;

export const isShared = (node: Node): boolean => node.grain <= GRAIN.tensor;

const is = (node: Node, value: number): boolean => node.kind === "constant" && node.value === value;

const named = (node: Node, name: OperationName): boolean => node.kind === "operation" && node.name === name;

/** The formulas of one rule. Equal formulas are one node, and each is simplified as it is made. */
export class Graph {
  /** The last value that the rule set for each store. */
  readonly writes = new Map<Store, Node>();
  private readonly nodes = new Map<unknown, Node>();

  constant(value: number): Node {
    return this.intern(`constant ${value}`, { kind: "constant", value }, GRAIN.network);
  }

  /** A store's value before the rule. */
  initial(store: Store | UnitStore): Node {
    if (store.kind === "vector") return this.intern(store, { kind: "vector", store }, GRAIN.weight);
    if (store.kind === "units") return this.intern(store, { kind: "units", store }, GRAIN.row);
    return this.intern(store, { kind: "scalar", store }, GRAIN[store.per]);
  }

  noise(): Node {
    return this.intern(Symbol(), { kind: "noise" }, GRAIN.weight);
  }

  argument(): Node {
    return this.intern("argument", { kind: "argument" }, GRAIN.weight);
  }

  count(span: Span): Node {
    return this.intern(`count ${span}`, { kind: "count", span }, Math.min(GRAIN[span], GRAIN.tensor));
  }

  reduce(name: Reduction, span: Span, operand: Node): Node {
    return this.intern(`${name} ${span} ${operand.id}`, { kind: "reduction", name, span }, GRAIN[span], [operand]);
  }

  apply(name: OperationName, ...operands: Node[]): Node {
    // The factor that varies least comes last, where `simplify` looks for it.
    if (name === "mul" && operands[0].grain < operands[1].grain) operands.reverse();
    const key = `${name} ${operands.map(({ id }) => id)}`;
    const grain = Math.max(...operands.map((operand) => operand.grain));
    return this.simplify(name, operands) ?? this.intern(key, { kind: "operation", name }, grain, operands);
  }

  /** `root`, with `replacement` wherever it uses `target` weight by weight. */
  substitute(root: Node, target: Node, replacement: Node, done = new Map<Node, Node>()): Node {
    if (root === target) return replacement;
    if (root.kind !== "operation") return root;
    const result =
      done.get(root) ??
      this.apply(root.name, ...root.operands.map((operand) => this.substitute(operand, target, replacement, done)));
    done.set(root, result);
    return result;
  }

  /** `start - end`, cancelling `start` in the formula where `end` has the form of an update, so that no digits are lost. */
  difference(start: Node, end: Node): Node {
    const cancel = (node: Node): Node | undefined => {
      if (node === start) return this.constant(0);
      const [a, b] = node.operands;
      if (named(node, "mul") && a === start) return this.apply("mul", a, this.apply("sub", this.constant(1), b));
      if (!named(node, "add") && !named(node, "sub")) return undefined;
      const left = cancel(a);
      if (left) return this.apply(named(node, "sub") ? "add" : "sub", left, b);
      const right = named(node, "add") ? cancel(b) : undefined;
      return right && this.apply("sub", right, a);
    };
    return cancel(end) ?? this.apply("sub", start, end);
  }

  private simplify(name: OperationName, operands: readonly Node[]): Node | undefined {
    const values = operands.flatMap((operand) => (operand.kind === "constant" ? [operand.value] : []));
    if (values.length === operands.length)
      return this.constant(operation(name).scalar(values[0], values[1], values[2]));
    const [a, b, c] = operands;
    switch (name) {
      case "add":
        return is(a, 0) ? b : is(b, 0) ? a : undefined;
      case "sub":
        return is(b, 0) ? a : undefined;
      case "mul":
        if (is(a, 0) || is(b, 1)) return a;
        if (is(b, 0) || is(a, 1)) return b;
        // (x u) v becomes x (u v), which leaves one product for each weight.
        if (named(a, "mul") && b.grain < a.grain && a.operands[1].grain < a.grain) {
          return this.apply("mul", a.operands[0], this.apply("mul", a.operands[1], b));
        }
        return undefined;
      case "div":
        if (is(b, 1)) return a;
        // One reciprocal for many weights saves a division for each.
        return !isShared(a) && b.grain < a.grain
          ? this.apply("mul", a, this.apply("div", this.constant(1), b))
          : undefined;
      case "select":
        return a.kind === "constant" ? (a.value !== 0 ? b : c) : undefined;
      default:
        return undefined;
    }
  }

  private intern(key: unknown, content: Content, grain: number, operands: readonly Node[] = []): Node {
    let node = this.nodes.get(key);
    if (!node) {
      const stage = Math.max(0, ...operands.map((operand) => operand.stage)) + (content.kind === "reduction" ? 1 : 0);
      node = { ...content, id: this.nodes.size, operands, grain, stage };
      this.nodes.set(key, node);
      noteOrigin(node);
    }
    return node;
  }
}

/** The nodes that `roots` need, operands first. The search does not go below a node for which `stop` holds. */
export function reachable(roots: Iterable<Node>, stop: (node: Node) => boolean = () => false): Node[] {
  const found = new Set<Node>(roots);
  for (const node of found) if (!stop(node)) for (const operand of node.operands) found.add(operand);
  return [...found].sort((a, b) => a.id - b.id);
}
