import { functions, math, type Vec } from "@perennial/kernel";

interface Operation {
  /** In doubles, for values that many weights share. */
  scalar(a: number, b: number, c: number): number;
  vector(a: Vec, b: Vec, c: Vec): Vec;
}

function normalCdf(x: number): number {
  const { scale, coefficients } = functions.NORMAL_TAIL;
  const t = 1 / (1 + scale * Math.abs(x));
  const tail = coefficients.reduceRight((sum, coefficient) => sum * t + coefficient) * math.exp(-0.5 * x * x);
  return x < 0 ? tail : 1 - tail;
}

export const OPERATIONS = {
  add: { scalar: (a, b) => a + b, vector: (a, b) => a.add(b) },
  sub: { scalar: (a, b) => a - b, vector: (a, b) => a.sub(b) },
  mul: { scalar: (a, b) => a * b, vector: (a, b) => a.mul(b) },
  div: { scalar: (a, b) => a / b, vector: (a, b) => a.div(b) },
  abs: { scalar: (a) => Math.abs(a), vector: (a) => a.abs() },
  sign: {
    scalar: (a) => Math.sign(a),
    vector: (a) => a.gt(0).select(1, a.lt(0).select(-1, a)),
  },
  sqrt: { scalar: (a) => Math.sqrt(a), vector: (a) => a.sqrt() },
  exp: { scalar: math.exp, vector: functions.exp },
  log: { scalar: math.log, vector: functions.log },
  /** 1 / (1 + 2^a). */
  logistic: { scalar: (a) => math.sigmoid(-a * Math.LN2), vector: functions.logistic },
  tanh: { scalar: math.tanh, vector: functions.tanh },
  sin: { scalar: math.sin, vector: functions.sin },
  cos: { scalar: math.cos, vector: functions.cos },
  normalCdf: { scalar: normalCdf, vector: functions.normalCdf },
  atLeast: { scalar: (a, b) => Math.max(a, b), vector: (a, b) => a.atLeast(b) },
  atMost: { scalar: (a, b) => Math.min(a, b), vector: (a, b) => a.atMost(b) },
  lt: { scalar: (a, b) => Number(a < b), vector: (a, b) => a.lt(b).and(1) },
  le: { scalar: (a, b) => Number(a <= b), vector: (a, b) => a.le(b).and(1) },
  eq: { scalar: (a, b) => Number(a === b), vector: (a, b) => a.eq(b).and(1) },
  ne: { scalar: (a, b) => Number(a !== b), vector: (a, b) => a.ne(b).and(1) },
  select: { scalar: (a, b, c) => (a !== 0 ? b : c), vector: (a, b, c) => a.ne(0).select(b, c) },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof OPERATIONS;

export const operation = (name: OperationName): Operation => OPERATIONS[name];
