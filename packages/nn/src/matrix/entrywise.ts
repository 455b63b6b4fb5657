import { math } from "@perennial/kernel";
import { zeros } from "./floats.ts";
import { spread, sumTo } from "./reductions.ts";
import { scalar, settled, shapeOf, Term } from "./term.ts";

interface Unary {
  value(x: number): number;
  /** At `x`, where the value is `y`. */
  slope?(x: number, y: number): number;
}

export const UNARY = {
  abs: { value: Math.abs, slope: Math.sign },
  sign: { value: Math.sign },
  sqrt: { value: Math.sqrt, slope: (_, y) => 0.5 / y },
  exp: { value: math.exp, slope: (_, y) => y },
  log: { value: math.log, slope: (x) => 1 / x },
  sigmoid: { value: math.sigmoid, slope: (_, y) => y * (1 - y) },
  softplus: { value: (x) => Math.max(x, 0) + math.log(1 + math.exp(-Math.abs(x))), slope: math.sigmoid },
  tanh: { value: math.tanh, slope: (_, y) => 1 - y * y },
} satisfies Record<string, Unary>;

function raised(base: number, exponent: number): number {
  const size = exponent === 0 ? 1 : math.pow(Math.abs(base), exponent);
  if (base >= 0) return size;
  return Number.isInteger(exponent) ? (exponent % 2 === 0 ? size : -size) : Number.NaN;
}

export const power = (exponent: number): Unary => ({
  value: (x) => raised(x, exponent),
  slope: (x) => (exponent === 0 ? 0 : exponent * raised(x, exponent - 1)),
});

export function map(operation: string, operand: Term, { value, slope }: Unary): Term {
  const x = settled(operand);
  const { rows, columns } = x;
  const back = (gradient: Term, _: number, y: Term): Term => {
    const compute = (): Float32Array => {
      const [xs, ys] = [x.values, y.values];
      // Where nothing depends on an entry, an infinite slope there does no harm.
      return gradient.values.map((g, at) => (g === 0 ? 0 : g * (slope?.(xs[at], ys[at]) ?? 0)));
    };
    return new Term({ operation, rows, columns, operands: [gradient, x], compute });
  };
  const compute = (): Float32Array => x.values.map((entry) => value(entry));
  return new Term({ operation, rows, columns, operands: [x], compute, back: slope && back });
}

const BINARY = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  atLeast: Math.max,
  atMost: Math.min,
  lt: (a, b) => Number(a < b),
  le: (a, b) => Number(a <= b),
  eq: (a, b) => Number(a === b),
  ne: (a, b) => Number(a !== b),
} satisfies Record<string, (a: number, b: number) => number>;

export type Binary = keyof typeof BINARY;

type Back = (gradient: Term, operand: number, a: Term, b: Term, result: Term) => Term;

/** At a tie, the first operand has the gradient. */
const routed = (gradient: Term, operand: number, secondWins: Term): Term =>
  operand === 0 ? select(secondWins, scalar(0), gradient) : select(secondWins, gradient, scalar(0));

const BACK: Partial<Record<Binary, Back>> = {
  add: (g) => g,
  sub: (g, operand) => (operand === 0 ? g : zip("mul", g, scalar(-1))),
  mul: (g, operand, a, b) => zip("mul", g, operand === 0 ? b : a),
  div: (g, operand, _, b, y) => zip("div", operand === 0 ? g : zip("mul", zip("mul", g, y), scalar(-1)), b),
  atLeast: (g, operand, a, b) => routed(g, operand, zip("lt", a, b)),
  atMost: (g, operand, a, b) => routed(g, operand, zip("lt", b, a)),
};

/** The shape to which all of `terms` can be repeated. */
function commonShape(operation: string, terms: readonly Term[]): { rows: number; columns: number } {
  let [rows, columns] = [1, 1];
  for (const term of terms) {
    if (rows === 1) rows = term.rows;
    if (columns === 1) columns = term.columns;
    if ((term.rows === 1 || term.rows === rows) && (term.columns === 1 || term.columns === columns)) continue;
    throw new RangeError(
      `${operation}() cannot combine matrices of ${terms.map(shapeOf).join(" and ")}: each side must be equal, or 1. ` +
        "For the matrix product, use matmul().",
    );
  }
  return { rows, columns };
}

export function zip(operation: Binary, left: Term, right: Term): Term {
  const a = settled(left);
  const b = left === right ? a : settled(right);
  const { rows, columns } = commonShape(operation, [a, b]);
  const rule = BACK[operation];
  return new Term({
    operation,
    rows,
    columns,
    operands: [a, b],
    compute: () => combine(operation, a, b, rows, columns),
    back: rule && ((g, operand, y) => sumTo(rule(g, operand, a, b, y), operand === 0 ? a : b)),
  });
}

function combine(operation: Binary, a: Term, b: Term, rows: number, columns: number): Float32Array {
  const [xs, ys, result] = [a.values, b.values, zeros(rows * columns)];
  const [dx, dy] = [a.columns === 1 ? 0 : 1, b.columns === 1 ? 0 : 1];
  const apply = BINARY[operation];
  for (let row = 0; row < rows; row++) {
    let x = a.rows === 1 ? 0 : row * a.columns;
    let y = b.rows === 1 ? 0 : row * b.columns;
    let at = row * columns;
    const end = at + columns;
    // A loop of its own makes each of the commonest five times as fast as a call for every entry.
    if (operation === "add") for (; at < end; x += dx, y += dy) result[at++] = xs[x] + ys[y];
    else if (operation === "sub") for (; at < end; x += dx, y += dy) result[at++] = xs[x] - ys[y];
    else if (operation === "mul") for (; at < end; x += dx, y += dy) result[at++] = xs[x] * ys[y];
    else if (operation === "div") for (; at < end; x += dx, y += dy) result[at++] = xs[x] / ys[y];
    else for (; at < end; x += dx, y += dy) result[at++] = apply(xs[x], ys[y]);
  }
  return result;
}

export function select(...terms: [condition: Term, ifTrue: Term, ifFalse: Term]): Term {
  const operands = terms.map(settled);
  const shape = commonShape("select", operands);
  return new Term({
    operation: "select",
    ...shape,
    operands,
    compute() {
      const [condition, ifTrue, ifFalse] = operands.map((operand) => spread(operand, shape).values);
      return condition.map((holds, at) => (holds !== 0 ? ifTrue[at] : ifFalse[at]));
    },
    back: (g, operand) => (operand === 0 ? undefined : sumTo(routed(g, 2 - operand, operands[0]), operands[operand])),
  });
}
