// The matrices that a model hands out.
import type { Matrix, MatrixOperand, MatrixView, Trace } from "../api/matrix.ts";
import type { Inputs, MatrixEntries } from "../api/model.ts";
import type { Tensor } from "../api/tensor.ts";
import { assertOutsideRule } from "../formulas/trace.ts";
import { TermMatrix, termOf } from "../matrix/matrix.ts";
import { addToTensor, setTensor, tensorTerm } from "../matrix/tensor-terms.ts";
import { constant, type Term } from "../matrix/term.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import type { Network } from "./network.ts";

export class TracedOutputs extends TermMatrix implements Trace {
  private readonly featuresOf: (layer: number) => Term;

  constructor(
    private readonly network: Network,
    batch: Inputs,
    training: boolean,
  ) {
    assertOutsideRule("Running the model");
    const { outputs, features } = network.traces.add(batch, training);
    super(network, outputs);
    this.featuresOf = features;
  }

  features(layer?: number): Matrix {
    const { layout } = this.network.storage;
    return this.of(this.featuresOf(layout.layer(layer ?? layout.infos.length - 1).index));
  }
}

export class TensorView extends TermMatrix implements MatrixView {
  constructor(
    network: Network,
    private readonly array: FlatArray,
    private readonly tensor: Tensor,
  ) {
    const { layout, weights } = network.storage;
    const isOwn = ({ offset, inputs, units }: Tensor): boolean =>
      offset === tensor?.offset && inputs === tensor.inputs && units === tensor.units;
    if (!layout.tensors.some(isOwn)) {
      throw new TypeError("matrix() takes one of the model's tensors, such as model.layers[0].tensors[0].");
    }
    super(network, tensorTerm(array, tensor, array === weights ? network.traces.leafOf(tensor) : undefined));
  }

  set(values: MatrixOperand): void {
    setTensor(this.array, this.tensor, termOf(values));
  }

  addScaled(other: MatrixOperand, scale: number): void {
    if (typeof scale !== "number") throw new TypeError("addScaled() takes a matrix and a number to scale it by.");
    addToTensor(this.array, this.tensor, termOf(other), scale);
  }
}

export function plainMatrix(network: Network, rows: number, columns: number, entries: MatrixEntries): Matrix {
  if (![rows, columns].every((side) => Number.isInteger(side) && side >= 0)) {
    throw new RangeError(`matrix() takes whole numbers of rows and columns, not ${rows} and ${columns}.`);
  }
  const values = new Float32Array(rows * columns);
  if (typeof entries === "number") values.fill(entries);
  else if (typeof entries === "function") {
    for (let at = 0; at < values.length; at++) values[at] = Number(entries(Math.floor(at / columns), at % columns));
  } else if (entries.length === values.length) values.set(entries);
  else throw new RangeError(`A matrix of ${rows} x ${columns} takes ${values.length} numbers, not ${entries.length}.`);
  return new TermMatrix(network, constant(rows, columns, values));
}
