// One tensor of a flat array, as a matrix.
import type { Tensor } from "../api/tensor.ts";
import type { FlatArray } from "../storage/flat-array.ts";
import { noteUse } from "../storage/origins.ts";
import { copyPadded, factorsOf, multiplyInto, prepare, unpadded } from "./product.ts";
import { spread } from "./reductions.ts";
import { type Leaf, shapeOf, Term } from "./term.ts";

export function tensorTerm(array: FlatArray, tensor: Tensor, leaf?: Leaf): Term {
  const { layer, inputs: rows, units: columns, offset, stride } = tensor;
  const compute = (): Float32Array => {
    array.read(layer);
    return unpadded(array.region.floats.subarray(offset), rows, columns, stride);
  };
  return new Term({ operation: "matrix", rows, columns, operands: [], compute, leaf, place: { array, tensor } });
}

function fitted({ inputs: rows, units: columns }: Tensor, term: Term): Term {
  noteUse(term);
  if ([1, rows].includes(term.rows) && [1, columns].includes(term.columns)) return spread(term, { rows, columns });
  throw new RangeError(`This tensor is ${rows} x ${columns}, a row for each input, and cannot take ${shapeOf(term)}.`);
}

export function setTensor(array: FlatArray, tensor: Tensor, term: Term): void {
  const { values } = fitted(tensor, term);
  array.write(tensor.layer);
  copyPadded(values, tensor.inputs, tensor.units, array.region.floats.subarray(tensor.offset), tensor.stride);
}

export function addToTensor(array: FlatArray, tensor: Tensor, operand: Term, scale: number): void {
  const { layer, inputs, units, offset, stride } = tensor;
  const term = fitted(tensor, operand);
  const factors = factorsOf(term);
  if (factors) {
    prepare(...factors);
    multiplyInto(array.home, array.write(layer) + offset, ...factors, scale);
    return;
  }
  const { values } = term;
  array.write(layer);
  const { floats } = array.region;
  for (let row = 0, from = 0; row < inputs; row++) {
    for (let at = offset + row * stride, end = at + units; at < end; at++) floats[at] += scale * values[from++];
  }
}
