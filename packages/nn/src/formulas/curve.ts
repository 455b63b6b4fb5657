import type { Builder, Vec } from "@perennial/kernel";
import type { Value } from "../api/rules.ts";
import { derivative } from "./derivative.ts";
import { type Node, reachable } from "./graph.ts";
import { type OperationName, operation } from "./operations.ts";
import { formula, nodeOf, Traced, trace } from "./trace.ts";

/** A constant is text, since JSON has no infinity. Operands are earlier steps. */
type Step =
  | { readonly kind: "argument" }
  | { readonly kind: "constant"; readonly value: string }
  | { readonly kind: "operation"; readonly name: OperationName; readonly operands: readonly number[] };

/** A function of one number, with its first two derivatives, as plain JSON. */
export interface Curve {
  readonly steps: readonly Step[];
  /** For each of its results, the steps that hold them. A second derivative that is always zero is left out. */
  readonly results: readonly { readonly value: number; readonly slope: number; readonly bend?: number }[];
}

const IMPURE = "its formula may use only x and numbers, one value at a time: no sums, norms, vectors or scalars.";

export function traceCurve(write: (x: Value) => Value | readonly Value[]): Curve {
  let roots: Node[][] = [];
  const { writes } = trace((graph) => {
    const x = graph.argument();
    const values: unknown[] = [write(formula(x))].flat();
    if (values.length === 0 || !values.every((value) => value instanceof Traced)) {
      throw new RangeError("its formula must return a value, as (x) => x.mul(x.sigmoid()) does, or a list of them.");
    }
    roots = values.map(nodeOf).map((value) => {
      const slope = derivative(value, x);
      const bend = derivative(slope, x);
      return bend === graph.constant(0) ? [value, slope] : [value, slope, bend];
    });
  });
  if (writes.size > 0) throw new RangeError(IMPURE);
  const nodes = reachable(roots.flat());
  const place = (node: Node): number => nodes.indexOf(node);
  return {
    steps: nodes.map((node): Step => {
      if (node.kind === "argument") return { kind: node.kind };
      if (node.kind === "constant") return { kind: node.kind, value: String(node.value) };
      if (node.kind === "operation") return { kind: node.kind, name: node.name, operands: node.operands.map(place) };
      throw new RangeError(IMPURE);
    }),
    results: roots.map((row) => row.map(place)).map(([value, slope, bend]) => ({ value, slope, bend })),
  };
}

/** Gives any step of a curve at `x`, and writes each into the kernel when it is first needed. */
export function evaluator(k: Builder, { steps }: Curve, x: Vec): (step: number) => Vec {
  const known: Vec[] = [];
  function compute(step: Step): Vec {
    if (step.kind === "argument") return x;
    if (step.kind === "constant") return k.vec(Number(step.value));
    const [a, b, c] = step.operands.map(at);
    return operation(step.name).vector(a, b, c);
  }
  function at(step: number): Vec {
    known[step] ??= compute(steps[step]);
    return known[step];
  }
  return at;
}
