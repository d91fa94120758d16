// Elementary functions of a vector, to a few units in the last place.
import { all, atLeast, atMost, choose, minus, oneMinus, over, plus, times } from "./vector";

// ln 2 in two parts. The first has so few bits that its product with an exponent is exact.
const LN2_HIGH: f32 = 0.693359375;
const LN2_LOW: f32 = -2.1219444e-4;
/** Adding 1.5 · 2^23 rounds to a whole number, and leaves that in the low bits. */
const ROUNDER: f32 = 12582912;
const ROOT_HALF_BITS = 0x3f3504f3;

/** One step of Horner's rule. */
function horner(coefficient: f32, x: v128, rest: v128): v128 {
  return plus(all(coefficient), times(x, rest));
}

/** ROUNDER + n, where x = n ln 2 + r and r is small. */
function roundedExponent(x: v128): v128 {
  return horner(ROUNDER, x, all(Mathf.LOG2E));
}

/** 2^(n − 1), which still fits a float where n is 128. */
function halfPower(rounded: v128): v128 {
  return i32x4.shl(i32x4.add(rounded, i32x4.splat(126)), 23);
}

/** e^r − 1, by Taylor's series. */
function excess(x: v128, rounded: v128): v128 {
  const n = minus(rounded, all(ROUNDER));
  const r = minus(minus(x, times(n, all(LN2_HIGH))), times(n, all(LN2_LOW)));
  // Estrin's scheme, since the time goes on waiting for each result rather than on arithmetic.
  const square = times(r, r);
  const lowTerms = plus(r, times(square, horner(0.5, r, all(1.0 / 6))));
  const lastTerms = times(square, horner(1.0 / 720, r, all(1.0 / 5040)));
  const highTerms = plus(horner(1.0 / 24, r, all(1.0 / 120)), lastTerms);
  return plus(lowTerms, times(times(square, square), highTerms));
}

/** Gives 0 rather than a subnormal number, on which arithmetic is slow. */
export function exponential(x: v128): v128 {
  const clamped = atMost(atLeast(x, -86.5), 89);
  const rounded = roundedExponent(clamped);
  const value = times(horner(2, excess(clamped, rounded), all(2)), halfPower(rounded));
  return v128.andnot(value, f32x4.lt(x, all(-86.5)));
}

/** e^x − 1, for x ≤ 88. */
export function exponentialLessOne(x: v128): v128 {
  const clamped = atLeast(x, -20);
  const rounded = roundedExponent(clamped);
  const power = times(halfPower(rounded), all(2));
  return plus(times(power, excess(clamped, rounded)), minus(power, all(1)));
}

/** ln((1 + s) / (1 − s)) = 2 atanh s, for |s| ≤ 1/3. */
function logRatio(s: v128): v128 {
  const z = times(s, s);
  const highTerms = horner(2.0 / 7, z, horner(2.0 / 9, z, horner(2.0 / 11, z, all(2.0 / 13))));
  return times(s, horner(2, z, horner(2.0 / 3, z, horner(2.0 / 5, z, highTerms))));
}

export function logarithm(x: v128): v128 {
  const subnormal = f32x4.lt(x, all(f32.MIN_NORMAL_VALUE));
  const scaled = choose(subnormal, times(x, all(8388608)), x);
  // x = 2^n · m with √½ ≤ m < √2.
  const whole = i32x4.shr_s(i32x4.sub(scaled, i32x4.splat(ROOT_HALF_BITS)), 23);
  const m = i32x4.sub(scaled, i32x4.shl(whole, 23));
  const n = f32x4.convert_i32x4_s(i32x4.sub(whole, v128.and(subnormal, i32x4.splat(23))));
  const fraction = logRatio(over(minus(m, all(1)), plus(m, all(1))));
  const finite = plus(times(n, all(LN2_HIGH)), plus(times(n, all(LN2_LOW)), fraction));
  const positive = f32x4.gt(x, all(0));
  const special = choose(f32x4.eq(x, all(0)), all(-Infinity), choose(positive, x, all(NaN)));
  return choose(v128.and(positive, f32x4.lt(x, all(Infinity))), finite, special);
}

export function sigmoid(x: v128): v128 {
  return over(all(1), plus(all(1), exponential(f32x4.neg(x))));
}

export function tanh(x: v128): v128 {
  const e = exponentialLessOne(atMost(plus(x, x), 20));
  return over(e, plus(e, all(2)));
}

export function elu(x: v128): v128 {
  return choose(f32x4.gt(x, all(0)), x, exponentialLessOne(atMost(x, 0)));
}

/** max(x, 0) + ln(1 + e^−|x|), which cannot overflow. */
export function softplus(x: v128): v128 {
  const e = exponential(f32x4.neg(f32x4.abs(x)));
  return plus(atLeast(x, 0), logRatio(over(e, plus(e, all(2)))));
}

/** From the Chebyshev fit to erfc in Press and others, "Numerical Recipes", which holds in the tails. */
export function normalCdf(x: v128): v128 {
  const t = over(all(1), horner(1, f32x4.abs(x), all(Mathf.SQRT1_2 / 2)));
  let series = horner(1.48851587, t, horner(-0.82215223, t, all(0.17087277)));
  series = horner(-0.18628806, t, horner(0.27886807, t, horner(-1.13520398, t, series)));
  series = horner(1.00002368, t, horner(0.37409196, t, horner(0.09678418, t, series)));
  const exponent = minus(horner(-1.26551223, t, series), times(all(0.5), times(x, x)));
  const tail = times(times(all(0.5), t), exponential(exponent));
  return choose(f32x4.gt(x, all(0)), oneMinus(tail), tail);
}

/** The gradient at a sigmoid's input, from that at its output `y`. */
export function throughSigmoid(gradient: v128, y: v128): v128 {
  return times(gradient, times(y, oneMinus(y)));
}

export function throughTanh(gradient: v128, y: v128): v128 {
  return times(gradient, oneMinus(times(y, y)));
}
