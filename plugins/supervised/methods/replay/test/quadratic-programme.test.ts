import fc from "fast-check";
import { Matrix, solve } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { minimiseNonNegative, project } from "../quadratic-programme.ts";

const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);

function vector(initial) {
  const values = [...initial];
  return {
    values,
    dot: (other) => dot(values, other.values),
    addScaled(other, scale) {
      for (const [index, value] of other.values.entries()) values[index] += scale * value;
    },
  };
}

const numbers = (length) =>
  fc.array(
    fc.noBias(fc.integer({ min: -1000, max: 1000 })).map((n) => n / 1000),
    { minLength: length, maxLength: length },
  );
const rows = (most, length) => fc.array(numbers(length), { minLength: 1, maxLength: most, size: "max" });

describe("the non-negative quadratic programme", () => {
  test("meets its optimality conditions, also with more rows than dimensions", () => {
    fc.assert(
      fc.property(rows(20, 8), numbers(8), (G, g) => {
        const P = G.map((a, i) => G.map((b, j) => dot(a, b) + (i === j ? 1e-3 : 0)));
        const q = G.map((row) => dot(row, g));
        const u = minimiseNonNegative(
          P.map((row, i) => row.slice(0, i + 1)),
          q,
        );
        for (const [i, row] of P.entries()) {
          const slope = dot(row, u) + q[i];
          expect(u[i]).toBeGreaterThanOrEqual(0);
          expect(slope).toBeGreaterThan(-1e-9);
          expect(Math.abs(slope * u[i])).toBeLessThan(1e-9);
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("GEM's projection", () => {
  test("meets the optimality conditions of the whole programme, though it solves only part", () => {
    let corrected = 0;
    fc.assert(
      fc.property(
        rows(10, 14),
        numbers(14),
        fc.constantFrom(0, 0.1, 1),
        fc.constantFrom(0, 0.05),
        (G, g, margin, ridge) => {
          const step = vector(g);
          expect(project(step, G.map(vector), { margin, ridge })).toBe(true);
          if (G.every((row) => dot(row, g) >= 0)) return void expect(step.values).toEqual(g);
          corrected++;
          const change = step.values.map((value, index) => value - g[index]);
          const v = solve(new Matrix(G).transpose(), Matrix.columnVector(change), true).getColumn(0);
          for (const [i, row] of G.entries()) {
            const slope = dot(row, step.values) + ridge * dot(row, row) * (v[i] - margin);
            expect(v[i]).toBeGreaterThan(margin - 1e-8);
            expect(slope).toBeGreaterThan(-1e-8);
            expect(Math.abs(slope * (v[i] - margin))).toBeLessThan(1e-8);
          }
        },
      ),
      { seed: 2, numRuns: 200 },
    );
    expect(corrected).toBeGreaterThan(100);
  });

  test("reports a singular programme and leaves a usable step, and a ridge solves it", () => {
    const twins = () => [vector([-1, 1]), vector([-1, 1]), vector([0, 0])];
    const step = vector([1, 0]);
    expect(project(step, twins(), { margin: 0, ridge: 0 })).toBe(false);
    expect(step.values).toEqual([1, 0]);
    expect(project(step, twins(), { margin: 0, ridge: 1e-6 })).toBe(true);
    for (const value of step.values) expect(value).toBeCloseTo(0.5, 5);
  });

  test.each([1, 1e-3, 1e-9])("a constraint of length %d binds as much as any other", (length) => {
    const step = vector([1, 1]);
    project(step, [vector([-length, 0])], { margin: 0, ridge: 1e-6 });
    expect(step.values[0]).toBeCloseTo(0, 5);
    expect(step.values[1]).toBe(1);
  });

  test("ends on a gradient that is not a number", () => {
    const step = vector([Number.NaN, 0]);
    project(step, [vector([-1, 1])], { margin: 0, ridge: 0 });
    expect(step.values[0]).toBeNaN();
  });
});
