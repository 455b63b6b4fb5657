// One layer's memory of the inputs that past tasks gave it. Equation numbers are those of the SGP paper.

import { type Matrix, rowOf, rowProducts, scaleRows, spectrumOf, squaredNorm, transpose } from "./matrix.ts";

export type Subspace = {
  /** Orthonormal rows (M'). */
  readonly bases: Float64Array;
  /** From 0 to 1 for each basis (lambda). */
  readonly importance: readonly number[];
};

export interface Growth {
  /** The share of the inputs' energy that the bases must capture (epsilon). */
  readonly threshold: number;
  /** Leaves out the basis that reaches the threshold. */
  readonly stopShort: boolean;
  /** A basis's importance to one task, from its singular value and the task's largest. */
  importanceOf(singularValue: number, largest: number): number;
}

/** A direction with less than this share of the energy is rounding error, whatever the threshold asks for. */
const NEGLIGIBLE = 1e-10;

export const emptySubspace = (): Subspace => ({ bases: new Float64Array(0), importance: [] });

const basesOf = ({ bases, importance }: Subspace, columns: number): Matrix => ({
  rows: importance.length,
  columns,
  values: bases,
});

/** The memory after a task whose inputs to the layer are the rows of `inputs` (R'). */
export function extend(subspace: Subspace, inputs: Matrix, growth: Growth): Subspace {
  const total = squaredNorm(inputs.values);
  if (!(total > 0 && Number.isFinite(total))) return subspace;

  // Equations 6 and 7 come to the length of the inputs' projection on each old basis, which needs no decomposition.
  const old = basesOf(subspace, inputs.columns);
  const coordinates = rowProducts(old, inputs);
  const oldEnergies = subspace.importance.map((_, basis) => squaredNorm(rowOf(coordinates, basis)));

  // Equation 4: what the old bases leave unexplained.
  const residual = rowProducts(transpose(coordinates), transpose(old));
  for (let at = 0; at < inputs.values.length; at++) residual.values[at] = inputs.values[at] - residual.values[at];

  // Inequality 5: the fewest new bases that reach the threshold.
  const { energies, directions } = spectrumOf(residual);
  let captured = oldEnergies.reduce((sum, energy) => sum + energy, 0);
  let added = 0;
  while (captured < growth.threshold * total && energies[added] > NEGLIGIBLE * total) captured += energies[added++];
  if (growth.stopShort && added > 0 && captured >= growth.threshold * total) added--;

  const bases = new Float64Array(old.values.length + added * inputs.columns);
  bases.set(old.values);
  bases.set(directions(added).values, old.values.length);

  // Equations 8, 2 and 10.
  const singularValues = [...oldEnergies, ...energies.slice(0, added)].map(Math.sqrt);
  const largest = Math.max(...singularValues, Number.MIN_VALUE);
  const importance = singularValues.map((value, basis) =>
    Math.min(1, (subspace.importance[basis] ?? 0) + growth.importanceOf(value, largest)),
  );
  return { bases, importance };
}

/** I - M diag(importance) M', which equation 3 applies to the gradient. */
export function projectorOf(subspace: Subspace, size: number): Float64Array {
  const { values } = rowProducts(transpose(scaleRows(basesOf(subspace, size), subspace.importance.map(Math.sqrt))));
  for (let at = 0; at < values.length; at++) values[at] = -values[at];
  for (let at = 0; at < values.length; at += size + 1) values[at] += 1;
  return values;
}
