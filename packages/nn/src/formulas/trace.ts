import type { Operand, Span, Value } from "../api/rules.ts";
import { GRAIN, Graph, type Node, type Reduction, type Store } from "./graph.ts";
import { explainMisnomers } from "./misnomers.ts";
import type { OperationName } from "./operations.ts";

let tracing: Graph | undefined;

/** Runs `write` with a fresh graph, which the operations on values then add to. */
export function trace(write: (graph: Graph) => void): Graph {
  assertOutsideRule("model.rule()");
  tracing = new Graph();
  try {
    write(tracing);
    return tracing;
  } finally {
    tracing = undefined;
  }
}

export function assertOutsideRule(what: string): void {
  if (!tracing) return;
  throw new Error(
    `${what} cannot be used inside a rule, whose function runs only once, to record a formula. ` +
      "Use the value's own operations there, such as .set(), .mul() or .sum(), or move this outside the rule.",
  );
}

function currentGraph(): Graph {
  if (tracing) return tracing;
  throw new Error(
    "Operations such as .add() and .set() work only inside model.rule(...). " +
      "Outside a rule, use vector.edit(), .copyFrom(), .addScaled() or .dot(), and scalar.value.",
  );
}

export function nodeOf(operand: unknown): Node {
  const graph = currentGraph();
  if (operand instanceof Traced) return operand.node(graph);
  if (typeof operand === "number" && !Number.isNaN(operand)) return graph.constant(operand);
  throw new TypeError(
    `A rule works on numbers and on values such as w and g, but got ${String(operand)}. ` +
      (operand === undefined ? "Check the spelling of its parameters." : "Check how that operand is computed."),
  );
}

export const formula = (node: Node): Value => new Formula(currentGraph(), node);

/** Records `store = value`. */
export function assign(store: Store, value: Operand): Value {
  const node = nodeOf(value);
  if (store.kind === "scalar" && node.grain > GRAIN[store.per]) {
    throw new Error(
      `This scalar holds one number for each ${store.per}, but the value differs within a ${store.per}. ` +
        `Reduce it first, as in value.sum("${store.per}"), or keep it in a model.vector().`,
    );
  }
  currentGraph().writes.set(store, node);
  return formula(node);
}

export const apply = (name: OperationName, ...operands: Operand[]): Value =>
  formula(currentGraph().apply(name, ...operands.map(nodeOf)));

function reduce(name: Reduction, span: Span, value: Value): Value {
  if (!["network", "layer", "tensor", "row"].includes(span)) {
    throw new TypeError(
      'A reduction spans "network", "layer", "tensor" or "row". ' +
        "For the larger or smaller of two values, write a.atLeast(b) or a.atMost(b).",
    );
  }
  return formula(currentGraph().reduce(name, span, nodeOf(value)));
}

/** The operations of `Value`, for anything that can name its node. */
export abstract class Traced implements Value {
  abstract node(graph: Graph): Node;

  [Symbol.toPrimitive](): never {
    throw new TypeError(
      "A rule's values are formulas, so JavaScript's operators and Math do not work on them. " +
        "Write a.add(b), a.sub(b), a.mul(b), a.div(b) for + - * /, a.sqrt() or a.abs() for Math.sqrt or Math.abs, " +
        "and a.lt(b).select(x, y) for a < b ? x : y.",
    );
  }

  add(other: Operand): Value {
    return apply("add", this, other);
  }
  sub(other: Operand): Value {
    return apply("sub", this, other);
  }
  mul(other: Operand): Value {
    return apply("mul", this, other);
  }
  div(other: Operand): Value {
    return apply("div", this, other);
  }
  neg(): Value {
    return this.mul(-1);
  }
  abs(): Value {
    return apply("abs", this);
  }
  sign(): Value {
    return apply("sign", this);
  }
  square(): Value {
    return this.mul(this);
  }
  sqrt(): Value {
    return apply("sqrt", this);
  }
  exp(): Value {
    return apply("exp", this);
  }
  log(): Value {
    return apply("log", this);
  }
  sigmoid(): Value {
    return apply("logistic", this.mul(-Math.LOG2E));
  }
  tanh(): Value {
    return apply("tanh", this);
  }
  sin(): Value {
    return apply("sin", this);
  }
  cos(): Value {
    return apply("cos", this);
  }
  pow(exponent: Operand): Value {
    if (typeof exponent !== "number" || !Number.isInteger(exponent)) return this.log().mul(exponent).exp();
    if (exponent < 0) return this.pow(-exponent).reciprocal();
    if (exponent === 0) return formula(nodeOf(1));
    const even = this.pow(Math.floor(exponent / 2)).square();
    return exponent % 2 === 0 ? even : even.mul(this);
  }
  oneMinus(): Value {
    return apply("sub", 1, this);
  }
  reciprocal(): Value {
    return apply("div", 1, this);
  }
  atLeast(floor: Operand): Value {
    return apply("atLeast", this, floor);
  }
  atMost(ceiling: Operand): Value {
    return apply("atMost", this, ceiling);
  }
  clip(floor: Operand, ceiling: Operand): Value {
    return this.atLeast(floor).atMost(ceiling);
  }
  lerp(target: Operand, share: Operand): Value {
    return share === 1 ? formula(nodeOf(target)) : this.add(apply("sub", target, this).mul(share));
  }

  lt(other: Operand): Value {
    return apply("lt", this, other);
  }
  le(other: Operand): Value {
    return apply("le", this, other);
  }
  gt(other: Operand): Value {
    return apply("lt", other, this);
  }
  ge(other: Operand): Value {
    return apply("le", other, this);
  }
  eq(other: Operand): Value {
    return apply("eq", this, other);
  }
  ne(other: Operand): Value {
    return apply("ne", this, other);
  }
  select(ifTrue: Operand, ifFalse: Operand): Value {
    return apply("select", this, ifTrue, ifFalse);
  }

  sum(span: Span = "network"): Value {
    return reduce("sum", span, this);
  }
  mean(span: Span = "network"): Value {
    return this.sum(span).div(formula(currentGraph().count(span)));
  }
  max(span: Span = "network"): Value {
    return reduce("max", span, this);
  }
  min(span: Span = "network"): Value {
    return this.neg().max(span).neg();
  }
  norm(span: Span = "network"): Value {
    return this.square().sum(span).sqrt();
  }
}

explainMisnomers(Traced.prototype);

class Formula extends Traced {
  constructor(
    private readonly graph: Graph,
    private readonly root: Node,
  ) {
    super();
  }

  node(graph: Graph): Node {
    if (graph === this.graph) return this.root;
    throw new Error("This value belongs to another rule. To pass it on, set a model.vector() to it in that rule.");
  }
}
