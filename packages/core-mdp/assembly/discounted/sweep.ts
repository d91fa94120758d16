// A plain sweep of a component, and what it proves by MacQueen's bounds ("A Modified Dynamic
// Programming Method for Markovian Decision Problems"):
//
//     Tv + γ/(1−γ) · min(Tv − v)  ≤  v*  ≤  Tv + γ/(1−γ) · max(Tv − v).
//
// They hold for the value of the greedy policy too, and are widened here by the rounding error.
// The states outside count with a residual of 0.

import {
  beginSteadySweeps,
  discount,
  evaluate,
  improve,
  MARGIN,
  read,
  readSteadily,
} from "../backup";
import { spend } from "../budget";
import { isDominant, publish, size, states } from "../component";
import { freeze } from "../linear/chain";
import { fill, floats, NO_FLOATS } from "../memory";
import { hasLongRows } from "../model";
import { highestKnown, lowestKnown, roundingError } from "../proof";
import { greater, lesser } from "../vectors";

/** The component's values, and Tv − v. */
export let current = NO_FLOATS;
export let residuals = NO_FLOATS;
let previous = NO_FLOATS;
let moved: f64 = 0;
let eliminates = false;

/** Whether no transition leaves the component. */
export let closed = false;
let requested: f64 = 0;
let mayGiveWay = false;
let errorElsewhere: f64 = 0;

/** The highest residual less the lowest. Value iteration shrinks it by γ a sweep. */
export let span: f64 = 0;
/** The largest residual in magnitude. */
export let largest: f64 = 0;
/** Adding this to Tv leaves it within `bound` of the answer. */
export let shift: f64 = 0;
export let bound: f64 = 0;
/** The tolerance to aim for. */
export let aim: f64 = 0;
/** Whether to stop: the tolerance is met, or rounding leaves nothing to gain. */
export let settled = false;
/** Whether the span is small enough to be rounding error. */
export let nearRounding = false;

export function reserveSweeps(count: i32): void {
  current = floats(count);
  residuals = floats(count);
  previous = floats(count);
}

/** @param elsewhere - The error of all other states, or Infinity if that is not yet known. */
export function beginSweeps(
  isClosed: boolean,
  tolerance: f64,
  lenient: boolean,
  elsewhere: f64,
): void {
  closed = isClosed;
  requested = tolerance;
  mayGiveWay = lenient;
  errorElsewhere = elsewhere;
  // In short rows, a backup costs no more than remembering that an action trails.
  eliminates = isDominant() && hasLongRows();
  moved = 0;
  if (eliminates) {
    beginSteadySweeps();
    fill(previous, size, 0);
  }
}

/**
 * Finds the residuals and the bound.
 *
 * @param improving - If false, the agent keeps its policy, and the bound is on that policy's values.
 * @param freezing - Whether the chain gets the choices behind the residuals.
 */
export function sweep(improving: boolean, freezing: boolean): void {
  publish(current);
  if (eliminates) readSteadily(measureMove());
  else read();
  for (let k = 0; k < size; k++) {
    residuals[k] = improving ? improve(states[k]) : evaluate(states[k]);
    if (freezing) freeze(k);
  }
  prove();
  spend(size, improving ? greater(bound, errorElsewhere) : Infinity);
}

function measureMove(): f64 {
  let low: f64 = closed ? Infinity : 0;
  let high = -low;
  let scale: f64 = 0;
  for (let k = 0; k < size; k++) {
    const change = current[k] - previous[k];
    low = lesser(low, change);
    high = greater(high, change);
    scale = greater(scale, greater(abs(current[k]), abs(change)));
    previous[k] = current[k];
  }
  moved += high - low + MARGIN * scale;
  return moved;
}

function prove(): void {
  let low: f64 = closed ? Infinity : 0;
  let high = -low;
  let least = closed ? Infinity : lowestKnown;
  let most = closed ? -Infinity : highestKnown;
  for (let k = 0; k < size; k++) {
    low = min(low, residuals[k]);
    high = greater(high, residuals[k]);
    least = lesser(least, current[k]);
    most = greater(most, current[k]);
  }
  span = high - low;
  largest = max(-low, high);
  const horizon = discount / (1 - discount);
  const rounding = roundingError(least, most, largest) / (1 - discount);
  aim = mayGiveWay ? greater(requested, 4 * rounding) : requested;

  // Values are left unshifted when they can be, since some are then exact. So are those that
  // inherit errors, which would add to a shift's.
  const shifts = closed && horizon * largest + rounding > aim;
  const uncertainty = horizon * (shifts ? span / 2 : largest);
  shift = shifts ? (horizon * (low + high)) / 2 : 0;
  bound = uncertainty + rounding;
  nearRounding = horizon * span <= 64 * rounding;
  // A large residual brings rounding error of its own, which further sweeps will remove.
  const atRoundingFloor = horizon * largest <= rounding;
  settled = bound <= aim || (atRoundingFloor && (rounding > aim || uncertainty === 0));
}
