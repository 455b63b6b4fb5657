import type { Operand, Value } from "../api/rules.ts";
import type { Node } from "./graph.ts";
import type { OperationName } from "./operations.ts";
import { formula, nodeOf } from "./trace.ts";

/** An operation's derivative, from its result, its operands and their derivatives. */
type Slope = (result: Value, operands: readonly Value[], derivatives: readonly Value[]) => Operand;

const flat: Slope = () => 0;

/**
 * At a kink, `atLeast` and `atMost` follow their bound. `sqrt` and `log` are flat at zero, or the root of a value that
 * was clipped to zero would have the derivative 0 times infinity.
 */
const SLOPES: Record<OperationName, Slope> = {
  add: (_, __, [da, db]) => da.add(db),
  sub: (_, __, [da, db]) => da.sub(db),
  mul: (_, [a, b], [da, db]) => da.mul(b).add(a.mul(db)),
  div: (y, [, b], [da, db]) => da.sub(y.mul(db)).div(b),
  abs: (_, [a], [da]) => a.sign().mul(da),
  sign: flat,
  sqrt: (y, [a], [da]) => a.select(y.reciprocal().mul(0.5), 0).mul(da),
  exp: (y, _, [da]) => y.mul(da),
  log: (_, [a], [da]) => a.select(a.reciprocal(), 0).mul(da),
  logistic: (y, _, [da]) => y.mul(y.oneMinus()).mul(da.mul(-Math.LN2)),
  tanh: (y, _, [da]) => y.square().oneMinus().mul(da),
  sin: (_, [a], [da]) => a.cos().mul(da),
  cos: (_, [a], [da]) => a.sin().mul(da.neg()),
  normalCdf: (_, [a], [da]) =>
    a
      .square()
      .mul(-0.5)
      .exp()
      .mul(da.div(Math.sqrt(2 * Math.PI))),
  atLeast: (_, [a, b], [da, db]) => choose(a.gt(b), da, db),
  atMost: (_, [a, b], [da, db]) => choose(a.lt(b), da, db),
  lt: flat,
  le: flat,
  eq: flat,
  ne: flat,
  select: (_, [a], [, db, dc]) => choose(a, db, dc),
};

/** A choice between equals is no choice, which lets the second derivative of a ReLU be a plain zero. */
const choose = (condition: Value, ifTrue: Value, ifFalse: Value): Value =>
  nodeOf(ifTrue) === nodeOf(ifFalse) ? ifTrue : condition.select(ifTrue, ifFalse);

/** The derivative of `root` by the node `by`, as a formula of the graph that is being traced. */
export function derivative(root: Node, by: Node, known = new Map<Node, Node>()): Node {
  if (root.kind !== "operation") return nodeOf(root === by ? 1 : 0);
  let result = known.get(root);
  if (!result) {
    const inner = root.operands.map((operand) => formula(derivative(operand, by, known)));
    result = nodeOf(SLOPES[root.name](formula(root), root.operands.map(formula), inner));
    known.set(root, result);
  }
  return result;
}
