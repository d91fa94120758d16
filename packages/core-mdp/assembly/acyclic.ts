import { discount, improve } from "./backup";
import { Objective, ORDINARY, UNREACHABLE } from "./codes";
import { edgeStart, objective, setValue, successor, values } from "./model";
import { above, allow, below, roundingError, settle, trivialBound } from "./proof";
import { greater, lesser } from "./vectors";

export function hasLoop(state: i32): boolean {
  for (let t = edgeStart[state], end = edgeStart[state + 1]; t < end; t++)
    if (successor[t] === state) return true;
  return false;
}

/** Solves a state whose successors are all solved, by one backup. */
export function solveByBackup(state: i32): void {
  let low = Infinity;
  let high = -Infinity;
  let under: f64 = 0;
  let over: f64 = 0;
  for (let t = edgeStart[state], end = edgeStart[state + 1]; t < end; t++) {
    const next = successor[t];
    if (values[next] > ORDINARY) continue;
    low = lesser(low, values[next]);
    high = greater(high, values[next]);
    under = greater(under, below[next]);
    over = greater(over, above[next]);
  }
  // From the successors' value nearest 0, a level step is exact and a tiny result keeps its digits.
  const baseline = low > high ? 0 : low > 0 ? low : lesser(high, 0);
  setValue(state, baseline);
  const residual = improve(state);
  if (residual > ORDINARY) {
    setValue(state, UNREACHABLE);
    return;
  }
  let value = lesser(greater(baseline + residual, trivialBound(-1)), trivialBound(1));
  if (value < high && high - value < 1e-12 * high) {
    // The chosen action may be level too, though others are not.
    setValue(state, high);
    if (improve(state) === 0) value = high;
  }
  const isExact = low === high && residual === 0 && objective === Objective.Reach;
  const rounding = isExact
    ? 0
    : roundingError(lesser(low, value), greater(high, value), abs(residual));
  under = discount * under + rounding;
  over = discount * over + rounding;
  settle(state, value, under, over);
  allow(greater(under, over));
}
