// Elementary functions from exact operations alone, so that every backend gives the same bits.

import type { Vec } from "./values.ts";

/** Adding this rounds a small float to a whole number, which then stands in the low bits of the sum. */
const ROUNDER = 12582912;
const SQRT_HALF_BITS = 0x3f3504f3;

/** Horner's rule; the constant term comes first. */
export function polynomial(x: Vec, coefficients: readonly number[]): Vec {
  return coefficients
    .slice(0, -1)
    .reduceRight(
      (sum, coefficient) => sum.mul(x).add(coefficient),
      x.builder.vec(coefficients[coefficients.length - 1]),
    );
}

/** Splits a positive float times 2^-`shift` into `2^exponent * mantissa`, with the mantissa within sqrt(2) of 1. */
export function split(x: Vec, shift = 0): { exponent: Vec; mantissa: Vec } {
  const k = x.builder;
  const distance = x.subWords(k.word(SQRT_HALF_BITS + shift * 0x800000));
  return {
    exponent: distance.shiftRightSigned(23).toFloat(),
    mantissa: distance.and(k.word(0x7fffff)).addWords(k.word(SQRT_HALF_BITS)),
  };
}

/** Zero below -87, and infinite from 88.4. */
export function exp(x: Vec): Vec {
  const bounded = x.atLeast(-87).atMost(89);
  const rounded = bounded.mul(Math.LOG2E).add(ROUNDER);
  const twos = rounded.sub(ROUNDER);
  const rest = bounded.sub(twos.mul(0.693359375)).add(twos.mul(2.1219444e-4));
  const scale = rounded.shiftLeft(23).addWords(x.builder.vec(1));
  return x.lt(-87).select(0, polynomial(rest, [1, 1, 1 / 2, 1 / 6, 1 / 24, 1 / 120, 1 / 720]).mul(scale));
}

export function log(x: Vec): Vec {
  const { exponent, mantissa } = split(x);
  const s = mantissa.sub(1).div(mantissa.add(1));
  const regular = exponent.mul(Math.LN2).add(s.mul(polynomial(s.mul(s), [2, 2 / 3, 2 / 5, 2 / 7, 2 / 9])));
  const special = x.eq(0).select(Number.NEGATIVE_INFINITY, x.gt(0).select(x, x.builder.word(0x7fc00000)));
  return x.gt(0).and(x.lt(Number.POSITIVE_INFINITY)).select(regular, special);
}

/**
 * 2^y as `2^n (even + odd) / (even - odd)`, within 5e-7, where `twos` is n in a float's exponent field. Leaving the
 * fraction open lets sigmoid and tanh share its division. Beyond ±60 it is flat, which keeps clear of subnormals.
 */
function powerOfTwo(y: Vec): { twos: Vec; even: Vec; odd: Vec } {
  const bounded = y.atLeast(-60).atMost(60);
  const rounded = bounded.add(ROUNDER);
  const rest = bounded.sub(rounded.sub(ROUNDER));
  // A decaying argument would pass through values whose square is subnormal. The nudge is far too small to reach the sum.
  const nudged = rest.add(1e-18);
  return { twos: rounded.shiftLeft(23), even: nudged.mul(nudged).add(25.0389893), odd: rest.mul(8.67779845) };
}

/** 1 / (1 + 2^y). */
export function logistic(y: Vec): Vec {
  const { twos, even, odd } = powerOfTwo(y);
  const below = even.sub(odd);
  return below.div(below.add(even.add(odd).addWords(twos)));
}

export function tanh(x: Vec): Vec {
  const { twos, even, odd } = powerOfTwo(x.mul(2 * Math.LOG2E));
  const scale = twos.addWords(x.builder.vec(1));
  const [less, more] = [scale.sub(1), scale.add(1)];
  const quotient = even
    .mul(less)
    .add(odd.mul(more))
    .div(even.mul(more).add(odd.mul(less)));
  return quotient.atLeast(-1).atMost(1);
}

/** sin(x + quarters * pi/2), within 2e-7 for |x| up to 8192. It loses digits beyond that, and stays within ±1. */
function shiftedSine(x: Vec, quarters: number): Vec {
  const rounded = x.mul(2 / Math.PI).add(ROUNDER);
  const turns = rounded.sub(ROUNDER);
  // pi/2 in three parts, of which the first two are short enough for exact products.
  const rest = [1.5703125, 4.837512969970703e-4, 7.549789954891882e-8]
    .reduce((left, part) => left.sub(turns.mul(part)), x)
    .atLeast(-1)
    .atMost(1);
  const square = rest.mul(rest);
  const sine = rest.add(rest.mul(square).mul(polynomial(square, [-1 / 6, 1 / 120, -1 / 5040, 1 / 362880])));
  const cosine = polynomial(square, [1, -1 / 2, 1 / 24, -1 / 720, 1 / 40320]);
  const quadrant = rounded.addWords(x.builder.word(quarters));
  return quadrant.shiftLeft(31).shiftRightSigned(31).select(cosine, sine).xor(quadrant.shiftRight(1).shiftLeft(31));
}

export const sin = (x: Vec): Vec => shiftedSine(x, 0);

export const cos = (x: Vec): Vec => shiftedSine(x, 1);

/** Formula 7.1.26 of Abramowitz and Stegun, "Handbook of Mathematical Functions", for half of erfc(x / sqrt(2)). */
export const NORMAL_TAIL = {
  scale: 0.3275911 * Math.SQRT1_2,
  coefficients: [0, 0.254829592, -0.284496736, 1.421413741, -1.453152027, 1.061405429].map((value) => value / 2),
};

/** The Taylor series of the normal distribution function, less a half, over x, in powers of x squared. */
const NORMAL_CENTRE = [1, -6, 40, -336, 3456, -42240, 599040, -9676800].map((divisor) => 0.3989422804014327 / divisor);

/** The standard normal distribution function, within 2e-7. */
export function normalCdf(x: Vec): Vec {
  const one = x.builder.vec(1);
  const t = one.div(x.abs().mul(NORMAL_TAIL.scale).add(1));
  const tail = polynomial(t, NORMAL_TAIL.coefficients).mul(exp(x.mul(x).mul(-0.5)));
  // Near zero, the terms of the tail's polynomial cancel.
  const centre = polynomial(x.mul(x), NORMAL_CENTRE).mul(x).add(0.5);
  return x
    .abs()
    .lt(1)
    .select(centre, x.lt(0).select(tail, one.sub(tail)));
}
