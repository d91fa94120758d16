// Vectors of four floats. An address counts floats, not bytes.

/** May read a few floats past an array's end. The heap leaves room for that. */
export function read(address: i32): v128 {
  return v128.load((address as usize) << 2);
}

export function readOne(address: i32): f32 {
  return load<f32>((address as usize) << 2);
}

export function readSplat(address: i32): v128 {
  return v128.load32_splat((address as usize) << 2);
}

/** Writes up to `available` floats, which is at least one. */
export function write(address: i32, available: i32, value: v128): void {
  const at = (address as usize) << 2;
  if (available >= 4) {
    v128.store(at, value);
    return;
  }
  v128.store32_lane(at, value, 0);
  if (available > 1) v128.store32_lane(at, value, 1, 4);
  if (available > 2) v128.store32_lane(at, value, 2, 8);
}

export function writeOne(address: i32, value: f32): void {
  store<f32>((address as usize) << 2, value);
}

/** All ones in the first `count` lanes. */
export function firstLanes(count: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
}

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function oneMinus(x: v128): v128 {
  return minus(all(1), x);
}

export function choose(condition: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, condition);
}

/** Keeps a NaN in `x`. */
export function atLeast(x: v128, low: f32): v128 {
  return f32x4.pmax(x, all(low));
}

/** Keeps a NaN in `x`. */
export function atMost(x: v128, high: f32): v128 {
  return f32x4.pmin(x, all(high));
}
