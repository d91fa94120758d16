// Changes to weights in place.
import { all, minus, over, plus, read, times, write } from "./vector";

/** A dead unit's moments decay for ever, and would end as subnormal numbers, which are slow. */
function unlessTiny(x: v128): v128 {
  return v128.andnot(x, f32x4.lt(f32x4.abs(x), all(1e-30)));
}

function decayed(average: v128, sample: v128, rate: f32): v128 {
  return plus(times(all(1 - rate), average), times(all(rate), sample));
}

export function adam(
  count: i32,
  weights: i32,
  gradient: i32,
  mean: i32,
  square: i32,
  gradientScale: f32,
  meanRate: f32,
  squareRate: f32,
  stepSize: f32,
  epsilon: f32,
  shrink: f32,
): void {
  for (let i = 0; i < count; i += 4) {
    const g = times(all(gradientScale), read(gradient + i));
    const m = decayed(read(mean + i), g, meanRate);
    const v = decayed(read(square + i), times(g, g), squareRate);
    const change = over(times(all(stepSize), m), plus(f32x4.sqrt(v), all(epsilon)));
    write(weights + i, count - i, minus(times(all(shrink), read(weights + i)), change));
    write(mean + i, count - i, unlessTiny(m));
    write(square + i, count - i, unlessTiny(v));
  }
}

export function blend(count: i32, target: i32, source: i32, share: f32): void {
  for (let i = 0; i < count; i += 4) {
    const old = read(target + i);
    write(target + i, count - i, plus(old, times(all(share), minus(read(source + i), old))));
  }
}
