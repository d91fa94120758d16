import type { Chain, System } from "./chain.js";

/** The span must shrink at least this fast, on average. */
const RATE = 0.85;
const HEAD_START = 1.5;

/**
 * Solves a discounted system over all of a chain's states, if that chain soon forgets where it began.
 *
 * Plain iteration then leaves an error that is nearly the same everywhere, and one shift removes it.
 * Gauss-Seidel would spoil that evenness.
 *
 * @param changes - Scratch space.
 * @returns Whether the residual is now within `accuracy`. If not, x is no worse than it was.
 */
export function solveByMixing(
  chain: Chain,
  system: System,
  x: Float64Array,
  changes: Float64Array,
  accuracy: number,
): boolean {
  const { discount } = system;
  for (let allowed = Infinity; ; allowed *= RATE) {
    const [low, high] = findChanges(chain, system, x, changes);
    const done = high - low <= accuracy;
    add(x, changes, done ? ((discount / (1 - discount)) * (low + high)) / 2 : 0);
    if (done || !(high - low < allowed)) return done;
    if (allowed === Infinity) allowed = HEAD_START * (high - low);
  }
}

function findChanges(
  chain: Chain,
  { discount, b }: System,
  x: Float64Array,
  changes: Float64Array,
): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let state = 0; state < x.length; state++) {
    const change = b[state] - (1 - discount) * x[state] + discount * chain.drift(state, x);
    changes[state] = change;
    low = Math.min(low, change);
    high = Math.max(high, change);
  }
  return [low, high];
}

function add(x: Float64Array, changes: Float64Array, shift: number): void {
  for (let state = 0; state < x.length; state++) x[state] += changes[state] + shift;
}
