import type { FloatOperation, Linear, Register, ShiftOperation, WordOperation } from "./program.ts";

export type IntLike = Int | number;
export type VecLike = Vec | number;

/** An integer in a kernel. It is a formula over registers, read where it is used; `Builder.int` pins it down. */
export class Int implements Linear {
  constructor(
    readonly terms: Linear["terms"],
    readonly constant: number,
  ) {}

  static of(value: IntLike): Int {
    return typeof value === "number" ? new Int([], value) : value;
  }

  add(other: IntLike): Int {
    const { terms, constant } = Int.of(other);
    const merged = new Map(this.terms);
    for (const [register, coefficient] of terms) merged.set(register, (merged.get(register) ?? 0) + coefficient);
    // Older registers first, so that what does not change in a loop is summed outside it.
    const sorted = [...merged].filter(([, coefficient]) => coefficient !== 0).sort(([a], [b]) => a - b);
    return new Int(sorted, this.constant + constant);
  }

  sub(other: IntLike): Int {
    return this.add(Int.of(other).times(-1));
  }

  times(factor: number): Int {
    return new Int(
      this.terms.map(([register, coefficient]) => [register, coefficient * factor]),
      this.constant * factor,
    );
  }
}

/** What a value needs of the kernel that it is written into. */
export interface VecWriter {
  vec(value: VecLike): Vec;
  word(bits: number): Vec;
  compute(operation: FloatOperation | WordOperation, values: readonly VecLike[]): Vec;
  shift(operation: ShiftOperation, value: Vec, bits: number): Vec;
}

/** Sixteen lanes in a kernel. Each operation appends a statement. Numbers stand for floats in every lane. */
export class Vec {
  constructor(
    readonly builder: VecWriter,
    readonly register: Register,
  ) {}

  add(other: VecLike): Vec {
    return this.apply("add", other);
  }
  sub(other: VecLike): Vec {
    return this.apply("sub", other);
  }
  mul(other: VecLike): Vec {
    return this.apply("mul", other);
  }
  div(other: VecLike): Vec {
    return this.apply("div", other);
  }
  sqrt(): Vec {
    return this.apply("sqrt");
  }
  /** A NaN in this value stays. */
  atLeast(floor: VecLike): Vec {
    return this.builder.vec(floor).apply("max", this);
  }
  /** A NaN in this value stays. */
  atMost(ceiling: VecLike): Vec {
    return this.builder.vec(ceiling).apply("min", this);
  }
  neg(): Vec {
    return this.xor(this.builder.word(0x80000000));
  }
  abs(): Vec {
    return this.and(this.builder.word(0x7fffffff));
  }

  lt(other: VecLike): Vec {
    return this.apply("lt", other);
  }
  le(other: VecLike): Vec {
    return this.apply("le", other);
  }
  gt(other: VecLike): Vec {
    return this.builder.vec(other).lt(this);
  }
  eq(other: VecLike): Vec {
    return this.apply("eq", other);
  }
  ne(other: VecLike): Vec {
    return this.apply("ne", other);
  }
  /** For the result of a comparison. */
  select(ifTrue: VecLike, ifFalse: VecLike): Vec {
    return this.apply("select", ifTrue, ifFalse);
  }

  and(other: VecLike): Vec {
    return this.apply("and", other);
  }
  or(other: VecLike): Vec {
    return this.apply("or", other);
  }
  xor(other: VecLike): Vec {
    return this.apply("xor", other);
  }
  addWords(other: Vec): Vec {
    return this.apply("addWords", other);
  }
  subWords(other: Vec): Vec {
    return this.apply("subWords", other);
  }
  /** Converts signed integers. */
  toFloat(): Vec {
    return this.apply("toFloat");
  }
  shiftLeft(bits: number): Vec {
    return this.builder.shift("shiftLeft", this, bits);
  }
  shiftRight(bits: number): Vec {
    return this.builder.shift("shiftRight", this, bits);
  }
  shiftRightSigned(bits: number): Vec {
    return this.builder.shift("shiftRightSigned", this, bits);
  }

  private apply(operation: FloatOperation | WordOperation, ...others: VecLike[]): Vec {
    return this.builder.compute(operation, [this, ...others]);
  }
}
