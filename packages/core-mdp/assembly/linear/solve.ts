// Solves the frozen chain's systems. Elimination and iteration take turns, with more effort each
// time, so that a chain costs a small multiple of what the better of them needs.

import { discount } from "../backup";
import { size } from "../component";
import { Floats } from "../memory";
import { reserveKrylov } from "./bicgstab";
import { end, reserveChain, start, version } from "./chain";
import { classify, reserveClasses } from "./classes";
import { factor, reserveElimination, substitute } from "./elimination";
import { iterate, reserveIteration } from "./iteration";

/** Steps of elimination for each entry of the chain, at first. */
const FIRST_EFFORT = 16;
/** Steps that are always allowed, so that small chains are always solved exactly. */
const FREE_WORK = 20_000;
/** Rounds of iteration for each unit of effort. */
const ROUNDS = 2;
/** With a discount it is sure to get there, and its callers can use a rough answer. */
const DISCOUNTED_ROUNDS = 16;
/** The factors may have this many entries for each of the chain's, beside `FREE_ENTRIES`. */
const FILL = 8;
const FREE_ENTRIES = 2_000_000;

let effort = 0;
/** The most effort that elimination has failed with, in this component. */
let wasted = 0;
let factored = 0;

export function reserveLinear(largest: i32): void {
  reserveChain(largest);
  reserveClasses(largest);
  reserveElimination(largest);
  reserveIteration(largest);
  reserveKrylov(largest);
  factored = version - 1;
}

export function forgetEffort(): void {
  effort = FIRST_EFFORT;
  wasted = 0;
}

/** Whether the chain, as it now is, is solved exactly but for rounding. */
export function isFactored(): boolean {
  if (factored === version) return true;
  classify();
  if (wasted >= effort) return false;
  let entries = size as f64;
  for (let k = 0; k < size; k++) entries += (end[k] - start[k]) as f64;
  const mostWork = (effort as f64) * entries + FREE_WORK;
  // Even without new entries, each one costs a scan of its row.
  const hopeless = (entries * entries) / (3 * (size as f64)) > mostWork;
  if (hopeless || !factor(mostWork, min(FILL * entries + FREE_ENTRIES, 1e8) as i32)) {
    wasted = effort;
    return false;
  }
  factored = version;
  return true;
}

/** Improves x to within `accuracy` a step, and returns whether it got there. Recurrent states keep theirs. */
export function solve(b: Floats, x: Floats, accuracy: f64, maxRounds: i32): boolean {
  for (let left = maxRounds; !isFactored(); effort *= 4) {
    const rounds = min((discount < 1 ? DISCOUNTED_ROUNDS : ROUNDS) * effort, left);
    if (iterate(b, x, accuracy, rounds)) return true;
    left -= rounds;
    if (left <= 0) return false;
  }
  substitute(b, x);
  return true;
}

/** Allows elimination as much effort as is bearable. */
export function insist(): void {
  effort = max(effort, 4096);
}
