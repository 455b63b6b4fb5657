import type { MatrixView } from "../api/matrix.ts";
import type { LayerMatrix, Vector } from "../api/model.ts";
import type { Operand, Value } from "../api/rules.ts";
import type { Tensor } from "../api/tensor.ts";
import type { Graph, Node } from "../formulas/graph.ts";
import { assign, Traced } from "../formulas/trace.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import type { TransposedMatrix } from "./layer-matrix.ts";
import { TensorView } from "./matrices.ts";
import type { Network } from "./network.ts";

/** An array as plugins see it: a value inside a rule, and numbers outside. */
export class FlatVector extends Traced implements Vector {
  constructor(
    private readonly network: Network,
    readonly array: FlatArray,
  ) {
    super();
  }

  node(graph: Graph): Node {
    return graph.writes.get(this.array) ?? graph.initial(this.array);
  }

  set(value: Operand): Value {
    return assign(this.array, value);
  }

  edit<Result>(use: (values: Float32Array) => Result): Result {
    return this.array.edit(use);
  }

  view(): Float32Array {
    return this.array.view();
  }

  fill(value: number): void {
    this.array.fill(value);
  }

  copyFrom(source: Vector): void {
    this.array.copyFrom(arrayOf(source));
  }

  addScaled(other: Vector, scale: number): void {
    this.array.addScaled(arrayOf(other), scale);
  }

  dot(other: Vector): number {
    return this.array.dot(arrayOf(other));
  }

  matrix(tensor: Tensor): MatrixView {
    return new TensorView(this.network, this.array, tensor);
  }

  premultiply(matrix: LayerMatrix): void {
    const { layer, region } = matrix as TransposedMatrix;
    this.network.premultiply(this.array, layer, region.address);
  }
}

export function arrayOf(vector: Vector): FlatArray {
  if (vector instanceof FlatVector) return vector.array;
  throw new TypeError("Expected a vector, such as model.weights or model.vector().");
}
