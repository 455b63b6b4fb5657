import { readFileSync } from "node:fs";
import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { rowProducts, spectrumOf, transpose } from "../matrix.ts";
import { scaledImportance } from "../sgp.ts";
import { emptySubspace, extend, projectorOf } from "../subspace.ts";

// Outputs of the code that Saha and Roy released.
const reference = JSON.parse(readFileSync(new URL("fixtures/sgp-memory.json", import.meta.url), "utf8"));

const flat = (rows) => ({ rows: rows.length, columns: rows[0].length, values: Float64Array.from(rows.flat()) });
const inputsOf = (task) => transpose(flat(task.representations));
const growth = (changes) => ({ threshold: 0.97, stopShort: false, importanceOf: scaledImportance(3), ...changes });

function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  expect(Math.max(...Array.from(actual, (value, at) => Math.abs(value - expected[at])))).toBeLessThan(tolerance);
}

const matrices = fc.tuple(fc.integer({ min: 1, max: 11 }), fc.integer({ min: 1, max: 11 })).chain(([rows, columns]) => {
  const entry = fc.noBias(fc.integer({ min: -1000, max: 1000 })).map((n) => n / 1000);
  return fc.array(fc.array(entry, { minLength: columns, maxLength: columns }), { minLength: rows, maxLength: rows });
});

describe("matrices", () => {
  test("products equal ml-matrix's at every size of the edge tiles", () => {
    fc.assert(
      fc.property(matrices, (rows) => {
        const a = new Matrix(rows);
        const others = rows.toReversed().slice(0, 5);
        expectClose(rowProducts(flat(rows)).values, a.mmul(a.transpose()).to1DArray(), 1e-12);
        expectClose(
          rowProducts(flat(rows), flat(others)).values,
          a.mmul(new Matrix(others).transpose()).to1DArray(),
          1e-12,
        );
      }),
      { seed: 1 },
    );
  });

  test("the Gram matrix gives the singular values and leading direction of a direct decomposition", () => {
    fc.assert(
      fc.property(matrices, (rows) => {
        const direct = new SingularValueDecomposition(rows, { autoTranspose: true });
        const { energies, directions } = spectrumOf(flat(rows));
        expectClose(
          energies,
          direct.diagonal.map((value) => value * value),
          1e-10,
        );
        const cosine = direct.rightSingularVectors.getColumnVector(0).dot(Array.from(directions(1).values));
        expect(Math.abs(cosine)).toBeCloseTo(1, 8);
      }),
      { seed: 2 },
    );
  });
});

describe("the subspace memory", () => {
  test("follows the released code through three tasks", () => {
    const { threshold, scale } = reference.params;
    let subspace = emptySubspace();
    for (const [index, task] of reference.tasks.entries()) {
      subspace = extend(subspace, inputsOf(task), {
        threshold,
        stopShort: index === 0,
        importanceOf: scaledImportance(scale),
      });
      expect(subspace.importance).toHaveLength(task.bases);
      expectClose(subspace.importance, task.importance, 1e-8);
      const size = task.representations.length;
      expectClose(projectorOf(subspace, size), Matrix.eye(size).sub(task.scaledProjector).to1DArray(), 1e-8);
    }
  });

  test("as printed, keeps one more basis on the first task", () => {
    const [first] = reference.tasks;
    expect(extend(emptySubspace(), inputsOf(first), growth()).importance).toHaveLength(first.bases + 1);
  });

  test("stays orthonormal and within the layer's size when the threshold passes 1", () => {
    let subspace = emptySubspace();
    for (const task of reference.tasks) subspace = extend(subspace, inputsOf(task), growth({ threshold: 1.2 }));
    expectClose(
      rowProducts({ rows: 10, columns: 10, values: subspace.bases }).values,
      Matrix.eye(10).to1DArray(),
      1e-8,
    );
    expect(subspace.importance).toHaveLength(10);
  });

  test.each([0, Number.NaN, Number.POSITIVE_INFINITY])("learns nothing from inputs that are all %d", (value) => {
    expect(extend(emptySubspace(), flat([[value, value]]), growth())).toEqual(emptySubspace());
  });
});
