import { addressOf, Floats, Ints } from "./memory";

export const EPSILON: f64 = f64.EPSILON;

/** Vector instructions pay from this many entries on. */
export const LONG_ROW = 8;

/** `b < a ? b : a`, in one instruction. Both that and `min` would branch. */
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}

export function greater(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmax(f64x2.splat(a), f64x2.splat(b)), 0);
}

/** The largest power of two that is not over x. */
export function powerOfTwo(x: f64): f64 {
  return reinterpret<f64>(reinterpret<u64>(x) & ((0x7ff as u64) << 52));
}

export function pairAt(array: Floats, index: i32): v128 {
  return v128.load(addressOf(array, index));
}

export function gather(values: Floats, indices: Ints, at: i32): v128 {
  const first = v128.load64_zero(addressOf(values, indices[at]));
  return v128.load64_lane(addressOf(values, indices[at + 1]), first, 1);
}

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** Σ w·(v(head) − baseline) over one row. Solvers spend most of their time here. */
export function expectedDifference(
  weights: Floats,
  heads: Ints,
  start: i32,
  end: i32,
  values: Floats,
  baseline: f64,
): f64 {
  if (end - start >= LONG_ROW) return inVectors(weights, heads, start, end, values, baseline);
  let total: f64 = 0;
  for (let t = start; t < end; t++) total += weights[t] * (values[heads[t]] - baseline);
  return total;
}

function inVectors(
  weights: Floats,
  heads: Ints,
  start: i32,
  end: i32,
  values: Floats,
  baseline: f64,
): f64 {
  const level = f64x2.splat(baseline);
  let even = f64x2.splat(0);
  let odd = even;
  let t = start;
  for (; t + 3 < end; t += 4) {
    const near = f64x2.sub(gather(values, heads, t), level);
    const far = f64x2.sub(gather(values, heads, t + 2), level);
    even = f64x2.add(even, f64x2.mul(pairAt(weights, t), near));
    odd = f64x2.add(odd, f64x2.mul(pairAt(weights, t + 2), far));
  }
  let total = sumOfLanes(f64x2.add(even, odd));
  for (; t < end; t++) total += weights[t] * (values[heads[t]] - baseline);
  return total;
}

/** Σ w·x(head) over one row. */
export function weightedSum(weights: Floats, heads: Ints, start: i32, end: i32, x: Floats): f64 {
  let even: f64 = 0;
  let odd: f64 = 0;
  let t = start;
  for (; t + 1 < end; t += 2) {
    even += weights[t] * x[heads[t]];
    odd += weights[t + 1] * x[heads[t + 1]];
  }
  return t < end ? even + weights[t] * x[heads[t]] + odd : even + odd;
}

export function dot(a: Floats, b: Floats, count: i32): f64 {
  let pairs = f64x2.splat(0);
  let i = 0;
  for (; i + 1 < count; i += 2) pairs = f64x2.add(pairs, f64x2.mul(pairAt(a, i), pairAt(b, i)));
  return sumOfLanes(pairs) + (i < count ? a[i] * b[i] : 0);
}

/** y ← a·y + b·x. */
export function combine(y: Floats, a: f64, x: Floats, b: f64, count: i32): void {
  const own = f64x2.splat(a);
  const other = f64x2.splat(b);
  let i = 0;
  for (; i + 1 < count; i += 2) {
    const sum = f64x2.add(f64x2.mul(own, pairAt(y, i)), f64x2.mul(other, pairAt(x, i)));
    v128.store(addressOf(y, i), sum);
  }
  if (i < count) y[i] = a * y[i] + b * x[i];
}

/** Infinity if any entry is not a number. */
export function maxNorm(x: Floats, count: i32): f64 {
  let largest: f64 = 0;
  for (let i = 0; i < count; i++) {
    const size = abs(x[i]);
    if (!(size <= largest)) largest = size > largest ? size : Infinity;
  }
  return largest;
}
