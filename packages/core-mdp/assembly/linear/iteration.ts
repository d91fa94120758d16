import { discount } from "../backup";
import { size } from "../component";
import { Floats, floats, Ints, NO_FLOATS } from "../memory";
import { greater, lesser, maxNorm, weightedSum } from "../vectors";
import { bicgstab, krylovRounds } from "./bicgstab";
import { diagonal, drift, end, head, start, weight } from "./chain";
import { sequence, transientCount } from "./classes";

/** Gauss-Seidel goes on alone while each round leaves less than this share of the change. */
const GOOD_RATE = 0.8;
/** Changes below this share of the solution are rounding error. Callers refine from a fresh residual. */
const ROUNDING = 1e-12;
/** A chain mixes fast if its span shrinks at least this fast, on average. */
const MIXING_RATE = 0.85;
const HEAD_START = 1.5;

let changes = NO_FLOATS;

export function reserveIteration(largest: i32): void {
  changes = floats(largest);
}

/** One Gauss-Seidel pass over `count` states, forwards or backwards. Returns the largest change. */
export function relax(order: Ints, count: i32, b: Floats, x: Floats, forwards: boolean): f64 {
  const starts = start;
  const ends = end;
  const heads = head;
  const weights = weight;
  const diagonals = diagonal;
  const direction = forwards ? 1 : -1;
  let largest: f64 = 0;
  for (let i = forwards ? 0 : count - 1; (i as u32) < (count as u32); i += direction) {
    const k = order[i];
    // The reciprocal does not wait for the state before, as a division would.
    const next =
      (b[k] + inline.always(weightedSum(weights, heads, starts[k], ends[k], x))) *
      (1 / diagonals[k]);
    largest = greater(largest, abs(next - x[k]));
    x[k] = next;
  }
  return largest;
}

/**
 * Improves x on the classified chain until a round, forwards and back, changes no entry by more than
 * `accuracy`, and returns whether it got there. Gauss-Seidel is hard to beat while values flow one
 * way, but crawls when they diffuse, and then BiCGSTAB takes over.
 */
export function iterate(b: Floats, x: Floats, accuracy: f64, maxRounds: i32): boolean {
  let change = Infinity;
  let plainRounds = 2;
  for (let left = maxRounds; left > 0; left--) {
    const before = change;
    change = relax(sequence, transientCount, b, x, true);
    change = greater(change, relax(sequence, transientCount, b, x, false));
    const enough = greater(accuracy, ROUNDING * maxNorm(x, size));
    if (!(change > enough)) return enough < Infinity;
    if (--plainRounds >= 0 || change < GOOD_RATE * before) continue;
    const remaining = bicgstab(b, x, enough, left);
    if (remaining === 0) return true;
    left -= krylovRounds;
    // BiCGSTAB can break down. Gauss-Seidel cannot, so it then gets as long a turn.
    if (!(remaining < 0.5)) plainRounds = krylovRounds;
    change = Infinity;
  }
  return false;
}

/**
 * Solves a discounted system that has no way out, if its chain soon forgets where it began. Plain
 * iteration then leaves an error that is nearly the same everywhere, and one shift removes it.
 * Gauss-Seidel would spoil that evenness.
 *
 * @returns Whether the residual is now within `accuracy`. If not, x is no worse than it was.
 */
export function solveByMixing(b: Floats, x: Floats, accuracy: f64): boolean {
  let allowed = Infinity;
  while (true) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = 0; k < size; k++) {
      const change = b[k] + drift(k, x);
      changes[k] = change;
      low = lesser(low, change);
      high = greater(high, change);
    }
    const done = high - low <= accuracy;
    const shift = done ? ((discount / (1 - discount)) * (low + high)) / 2 : 0;
    for (let k = 0; k < size; k++) x[k] += changes[k] + shift;
    if (done || !(high - low < allowed)) return done;
    allowed = MIXING_RATE * (allowed === Infinity ? HEAD_START * (high - low) : allowed);
  }
}
