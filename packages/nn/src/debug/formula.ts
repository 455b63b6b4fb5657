import type { Span } from "../api/rules.ts";
import { isShared, type Node, reachable, type Store, type UnitStore } from "../formulas/graph.ts";
import { operation } from "../formulas/operations.ts";
import type { Layout } from "../storage/layout.ts";
import { indexOf, numberInWords, type Spot, spotInWords } from "./fault.ts";

/** The operation of a formula at which a value stopped being finite. */
export interface Culprit {
  readonly node: Node;
  /** Such as `div(0, 0) = NaN`. */
  readonly words: string;
}

export type Numbers = (store: Store | UnitStore) => ArrayLike<number>;

/** A kernel's draws are gone when it returns, so these stand in, out to the generator's limit. */
const DRAWS = [1, -1, 0, 6.5, -6.5];
/** Below this, the engine may have made a number zero just before the rule read it. */
const FLUSHED = 2 ** -80;

/** Works `root` out again for one weight, from what the stores held `before`. Undefined if it then comes out finite. */
export function blame(layout: Layout, root: Node, spot: Spot, before: Numbers): Culprit | undefined {
  const noisy = reachable([root]).some(({ kind }) => kind === "noise");
  for (const least of [0, FLUSHED]) {
    for (const draw of noisy ? DRAWS : [0]) {
      const reckoner = new Reckoner(layout, before, draw, least);
      if (Number.isFinite(reckoner.value(root, spot))) continue;
      const { node, words, at } = reckoner.descend(root, spot);
      const elsewhere = indexOf(at) === indexOf(spot) || isShared(node) ? "" : ` at ${spotInWords(layout, at)}`;
      return { node, words: `${words}${elsewhere}${noisy ? ` (taking noise() as ${draw})` : ""}` };
    }
  }
  return undefined;
}

/** Evaluates formulas one weight at a time, with the roundings of the kernels. */
class Reckoner {
  private readonly reductions = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    private readonly before: Numbers,
    private readonly draw: number,
    private readonly least: number,
  ) {}

  value(node: Node, spot: Spot, known = new Map<Node, number>()): number {
    const value = known.get(node) ?? this.compute(node, spot, known);
    known.set(node, value);
    return value;
  }

  /** Follows a value that is not finite down through the operands that it came from, and through no others. */
  descend(node: Node, at: Spot): Culprit & { at: Spot } {
    const result = this.value(node, at);
    if (node.kind === "reduction") {
      for (const spot of this.spots(node.span, at))
        if (!Number.isFinite(this.value(node.operands[0], spot))) return this.descend(node.operands[0], spot);
      return { node, at, words: `${node.name}("${node.span}") of finite values = ${result}` };
    }
    if (node.kind !== "operation") return { node, at, words: `the ${node.kind} ${result}` };
    const values = node.operands.map((operand) => this.value(operand, at));
    const passesOn = ["atLeast", "atMost"].includes(node.name) || values.some(Number.isNaN);
    const source =
      node.name === "select"
        ? Number(values[0] === 0) + 1
        : values.findIndex((value) => (passesOn ? Object.is(value, result) : !Number.isFinite(value)));
    const operand: Node | undefined = node.operands[source];
    if (operand?.operands.length && !Number.isFinite(values[source])) return this.descend(operand, at);
    return { node, at, words: `${node.name}(${values.map(numberInWords).join(", ")}) = ${result}` };
  }

  private compute(node: Node, spot: Spot, known: Map<Node, number>): number {
    const { layout } = this;
    const { layer } = spot.tensor;
    switch (node.kind) {
      case "constant":
        return node.value;
      case "noise":
        return this.draw;
      case "vector": {
        const value = this.before(node.store)[indexOf(spot)];
        return Math.abs(value) < this.least ? 0 : value;
      }
      case "scalar":
        return this.before(node.store)[this.group(node.store.per, spot)];
      case "units":
        return this.before(node.store)[layout.columnOffsets[layout.firstTensors[layer]] + spot.unit];
      case "count":
        return this.fold(node, node.span, spot, 0, (count) => count + 1);
      case "reduction": {
        const term = (at: Spot): number => Math.fround(this.value(node.operands[0], at));
        return node.name === "sum"
          ? Math.fround(this.fold(node, node.span, spot, 0, (total, at) => total + term(at)))
          : this.fold(node, node.span, spot, -Infinity, (most, at) => Math.max(most, term(at)));
      }
      case "operation": {
        const round = isShared(node) ? Number : Math.fround;
        const [a, b, c] = node.operands.map((operand) => round(this.value(operand, spot, known)));
        return round(operation(node.name).scalar(a, b, c));
      }
      default:
        throw new Error(`A rule has no ${node.kind}.`);
    }
  }

  private fold(node: Node, span: Span, spot: Spot, start: number, add: (total: number, at: Spot) => number): number {
    const key = `${node.id} ${this.group(span, spot)} ${span === "row" && spot.tensor.role === "weight" && spot.unit}`;
    let total = this.reductions.get(key);
    if (total !== undefined) return total;
    total = start;
    for (const at of this.spots(span, spot)) total = add(total, at);
    this.reductions.set(key, total);
    return total;
  }

  private group(span: Span, { tensor }: Spot): number {
    if (span === "network") return 0;
    return span === "layer" ? tensor.layer : this.layout.tensors.findIndex(({ offset }) => offset === tensor.offset);
  }

  private *spots(span: Span, around: Spot): Generator<Spot> {
    for (const tensor of this.layout.tensors) {
      if (this.group(span, { ...around, tensor }) !== this.group(span, around)) continue;
      const [first, end] =
        span === "row" && tensor.role === "weight" ? [around.unit, around.unit + 1] : [0, tensor.units];
      for (let input = 0; input < tensor.inputs; input++)
        for (let unit = first; unit < end; unit++) yield { tensor, input, unit };
    }
  }
}
