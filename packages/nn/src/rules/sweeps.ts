import { GRAIN, type Graph, isShared, type Node, type Reduction, reachable } from "../formulas/graph.ts";
import type { OperationName } from "../formulas/operations.ts";
import type { FlatArray } from "../storage/flat-array.ts";

/** One value of a sweep. Operands are earlier steps, and `index` points into a list of the `Sweep`. */
export type Step =
  | { readonly kind: "vector" | "shared" | "column" | "noise"; readonly index: number }
  | { readonly kind: "operation"; readonly name: OperationName; readonly operands: number[]; readonly byRow: boolean };

/** What a sweep does to each weight, as plain data that names no particular vector. */
export interface SweepProgram {
  readonly steps: readonly Step[];
  readonly stores: readonly { readonly vector: number; readonly step: number }[];
  /** A reduction over rows goes to a column; the others give one number for each tensor. */
  readonly reductions: readonly { readonly name: Reduction; readonly step: number; readonly column?: number }[];
  /** Whether each column has its own values for each tensor, or one set for the layer. */
  readonly columns: readonly ("tensor" | "layer")[];
  readonly vectors: number;
}

/** One pass over the weights. */
export interface Sweep {
  readonly program: SweepProgram;
  readonly vectors: readonly FlatArray[];
  /** Values that JavaScript computes beforehand. */
  readonly shared: readonly Node[];
  /** Unit values, and reductions over rows. */
  readonly columns: readonly Node[];
  readonly reductions: readonly Node[];
  /** A weight whose gradient is zero needs no visit. */
  readonly idleWithoutGradient: boolean;
}

export interface Assignment {
  readonly vector: FlatArray;
  readonly value: Node;
  stage: number;
}

export interface SweepRequest {
  readonly graph: Graph;
  readonly vectors: ReadonlyMap<FlatArray, Node>;
  readonly scalars: readonly Node[];
  /** Written in the last sweep, which the engine may then put off. */
  readonly weights: FlatArray;
  readonly gradient: FlatArray;
  temporary(index: number): FlatArray;
}

/** Splits a rule at its reductions into as few sweeps as will do. */
export function cutIntoSweeps(request: SweepRequest): Sweep[] {
  const { graph, vectors, scalars } = request;
  const reductions = reachable([...vectors.values(), ...scalars]).filter(({ kind }) => kind === "reduction");
  const assignments: Assignment[] = [...vectors].map(([vector, value]) => ({ vector, value, stage: value.stage }));
  const count = Math.max(0, ...assignments.map(({ stage }) => stage + 1), ...reductions.map(({ stage }) => stage));
  for (const assignment of assignments) if (assignment.vector === request.weights) assignment.stage = count - 1;

  /** A value that an earlier sweep stored is loaded, and not computed again. */
  const holderOf = (node: Node, stage: number): FlatArray | undefined =>
    node.grain === GRAIN.weight
      ? assignments.find((assignment) => assignment.value === node && assignment.stage < stage)?.vector
      : undefined;
  const reductionsOf = (stage: number): Node[] => reductions.filter((node) => node.stage === stage + 1);
  const assignmentsOf = (stage: number): Assignment[] => assignments.filter((assignment) => assignment.stage === stage);
  const nodesOf = (stage: number): Node[] =>
    reachable(
      [...assignmentsOf(stage).map(({ value }) => value), ...reductionsOf(stage).map(({ operands }) => operands[0])],
      (node) => isShared(node) || node.kind === "reduction" || holderOf(node, stage) !== undefined,
    );
  const computes = (stage: number, node: Node): boolean => !holderOf(node, stage) && nodesOf(stage).includes(node);
  const stages = Array.from({ length: count }, (_, stage) => stage);

  // A vector is stored as early as possible, but not while a later sweep still reads its old value.
  for (let moved = true; moved; ) {
    moved = false;
    for (const assignment of assignments) {
      const lastRead = stages.findLastIndex((stage) => computes(stage, graph.initial(assignment.vector)));
      moved ||= lastRead > assignment.stage;
      assignment.stage = Math.max(assignment.stage, lastRead);
    }
  }

  // A draw that several sweeps use must be the same in each.
  for (const value of new Set(stages.flatMap(nodesOf).filter(({ kind }) => kind === "noise"))) {
    const users = stages.filter((stage) => computes(stage, value));
    if (users.length > 1) assignments.push({ vector: request.temporary(assignments.length), value, stage: users[0] });
  }

  const gradient = graph.initial(request.gradient);
  const isIdle = ({ vector, value }: Assignment): boolean =>
    graph.substitute(value, gradient, graph.constant(0)) === graph.initial(vector);
  return stages.map((stage) => ({
    ...lower(nodesOf(stage), assignmentsOf(stage), reductionsOf(stage), (node) => holderOf(node, stage)),
    idleWithoutGradient:
      reductionsOf(stage).length === 0 &&
      assignmentsOf(stage).every(isIdle) &&
      nodesOf(stage).every(({ kind }) => kind !== "noise"),
  }));
}

function indexIn<Item>(list: Item[], item: Item): number {
  return list.includes(item) ? list.indexOf(item) : list.push(item) - 1;
}

function lower(
  nodes: readonly Node[],
  assignments: readonly Assignment[],
  reductions: readonly Node[],
  holderOf: (node: Node) => FlatArray | undefined,
): Omit<Sweep, "idleWithoutGradient"> {
  const vectors: FlatArray[] = [];
  const shared: Node[] = [];
  const columns: Node[] = [];
  const draws: Node[] = [];
  const steps = nodes.map((node): Step => {
    const vector = holderOf(node) ?? (node.kind === "vector" ? node.store : undefined);
    if (vector) return { kind: "vector", index: indexIn(vectors, vector) };
    if (isShared(node)) return { kind: "shared", index: indexIn(shared, node) };
    if (node.kind === "noise") return { kind: "noise", index: indexIn(draws, node) };
    if (node.kind !== "operation") return { kind: "column", index: indexIn(columns, node) };
    const operands = node.operands.map((operand) => nodes.indexOf(operand));
    return { kind: "operation", name: node.name, operands, byRow: node.grain === GRAIN.row };
  });
  const program: SweepProgram = {
    steps,
    stores: assignments.map(({ vector, value }) => ({ vector: indexIn(vectors, vector), step: nodes.indexOf(value) })),
    reductions: reductions.map((node) => ({
      name: node.kind === "reduction" ? node.name : "sum",
      step: nodes.indexOf(node.operands[0]),
      column: isShared(node) ? undefined : indexIn(columns, node),
    })),
    columns: columns.map(({ kind }) => (kind === "units" ? "layer" : "tensor")),
    vectors: vectors.length,
  };
  return { program, vectors, shared, columns, reductions };
}
