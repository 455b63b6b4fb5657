export type Operand = Value | number;

/**
 * What a reduction spans. A layer is its weights and its bias together, and a tensor is either of the two.
 * A row is the incoming weights of one unit; a bias, a scale or a shift is a single row.
 */
export type Span = "network" | "layer" | "tensor" | "row";

/** One number for each weight, inside a rule. Operations record a formula; they compute nothing yet. */
export interface Value {
  add(other: Operand): Value;
  sub(other: Operand): Value;
  mul(other: Operand): Value;
  div(other: Operand): Value;
  neg(): Value;
  abs(): Value;
  /** -1, 0 or 1. */
  sign(): Value;
  square(): Value;
  sqrt(): Value;
  exp(): Value;
  log(): Value;
  sigmoid(): Value;
  tanh(): Value;
  sin(): Value;
  cos(): Value;
  /** A positive base, or any base with a whole exponent that is given as a number. */
  pow(exponent: Operand): Value;
  oneMinus(): Value;
  reciprocal(): Value;
  atLeast(floor: Operand): Value;
  atMost(ceiling: Operand): Value;
  clip(floor: Operand, ceiling: Operand): Value;
  /** `this + (target - this) * share`. */
  lerp(target: Operand, share: Operand): Value;

  /** Comparisons give 1 or 0. */
  lt(other: Operand): Value;
  le(other: Operand): Value;
  gt(other: Operand): Value;
  ge(other: Operand): Value;
  eq(other: Operand): Value;
  ne(other: Operand): Value;
  /** `ifTrue` where this value is not zero, else `ifFalse`. */
  select(ifTrue: Operand, ifFalse: Operand): Value;

  /** Reductions span the network unless told otherwise, and every weight in the span sees the result. */
  sum(span?: Span): Value;
  mean(span?: Span): Value;
  max(span?: Span): Value;
  min(span?: Span): Value;
  /** The Euclidean norm. */
  norm(span?: Span): Value;
}

/** State that a rule can assign. Reads that follow `set` in the rule see the new value. */
export interface Variable extends Value {
  /** Returns the new value. */
  set(value: Operand): Value;
}

/** One double for the whole network. Assign `value` between steps, or `set` it from a reduction inside a rule. */
export interface Scalar extends Variable {
  value: number;
}

/** One double for each layer or each tensor. */
export interface Scalars extends Variable {
  readonly values: Float64Array;
}

/** One number for each unit, which a rule sees at the unit's incoming weights and at its bias. */
export interface UnitValues extends Value {
  /** The values of one layer's units, to read or write. */
  of(layer: number): Float32Array;
}

/** An exponential moving average that starts from zero. Push to it once in a rule. */
export interface RunningMean {
  /** Takes in a sample, and returns the mean with its bias toward zero corrected. */
  push(sample: Operand): Value;
  /** The average without the correction. */
  readonly trace: Variable;
  /** Forgets everything. Call it outside a rule. */
  reset(): void;
}

export interface RuleInputs {
  /** The weights, before this rule changes them. */
  readonly w: Value;
  /** The gradient of the latest backward pass. */
  readonly g: Value;
  /** A standard normal draw, fresh for each weight, each step and each call of this function. */
  noise(): Value;
  constant(value: number): Value;
}

/** Returns the new weights, or nothing in order to leave them as they are. */
// biome-ignore lint/suspicious/noConfusingVoidType: a rule that only sets state has no return statement.
export type Rule = (inputs: RuleInputs) => Value | void;
