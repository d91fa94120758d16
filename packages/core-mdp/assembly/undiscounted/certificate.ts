// Without discounting the Bellman equation has many solutions, and a small residual proves nothing.
// For an upper bound u, every state needs
//
//     Tu(s) < u(s),   or   Tu(s) ≤ u(s) and u(s) ≥ what an endless episode is worth.
//
// Then the rewards so far plus u are a supermartingale under the minimiser's greedy choices. An episode
// that stays where the inequality is strict loses without limit, and an episode that stays elsewhere
// forgoes u(s), so nothing earns more than u. A lower bound is the mirror image.

import { improve, read } from "../backup";
import { exhausted, spend } from "../budget";
import { Objective } from "../codes";
import { publish, size, states } from "../component";
import { adopt, diagonal, variation } from "../linear/chain";
import { copy, Floats, floats, NO_FLOATS } from "../memory";
import { objective, setValue } from "../model";
import { trivialBound } from "../proof";
import { lesser, powerOfTwo } from "../vectors";
import { refine } from "./strategies";

const ROUNDS = 60;
/** Rounds in which no choice changes. Each allows three times the sweeps of the one before. */
const IDLE_ROUNDS = 4;
/** Values are rounded to this share of the slack, so that level ones are exactly equal. */
const GRID: f64 = 1.0 / 32;

let candidate = NO_FLOATS;
let levels = NO_FLOATS;
let bonus = NO_FLOATS;

// The claim that is being proved.
let side: f64 = 1;
let share: f64 = 0;
let base: f64 = 0;
let trivial: f64 = 0;
let switched = false;

export function reserveCertificate(largest: i32): void {
  candidate = floats(largest);
  levels = floats(largest);
  bonus = floats(largest);
}

/**
 * Tries to prove a bound close to `estimate`. The candidate is the value of the frozen strategies with
 * a little slack added at each step. Where it fails the test, the choice that beats it is adopted, as
 * in policy iteration. Only the test matters to the proof. On success, the policy is greedy at the bound.
 *
 * @param sense - +1 for an upper bound, −1 for a lower one.
 * @param relative - The slack at a change of state is this times the value's size plus `offset`. The
 * bound is about that times the number of changes.
 */
export function certify(
  sense: f64,
  relative: f64,
  offset: f64,
  estimate: Floats,
  bound: Floats,
): boolean {
  side = sense;
  share = relative;
  base = offset;
  trivial = trivialBound(sense);
  copy(candidate, estimate, size);
  copy(levels, estimate, size);

  for (let round = 0, sweeps = 3, idle = 0; round < ROUNDS && idle <= IDLE_ROUNDS; round++) {
    for (let k = 0; k < size; k++) bonus[k] = side * bonusAt(k, estimate[k]);
    refine(candidate, (idle > 0 ? 1e-7 : 1e-2) * slackAt(0), bonus);
    for (let k = 0; k < size; k++) bound[k] = snap(candidate[k]);
    publish(bound);

    switched = false;
    for (let sweep = 0; sweep < sweeps && !exhausted; sweep++) {
      if (holds(bound, sweep < 2 || (sweep & 1) === 1, sweep === 0)) return true;
    }
    if (exhausted) break;
    // Once no choice changes, every loop is level, and the remaining slopes can all have slack.
    copy(levels, switched ? estimate : candidate, size);
    if (switched) continue;
    idle++;
    sweeps *= 3;
  }
  return false;
}

function mustBeStrict(sense: f64, value: f64): boolean {
  return objective === Objective.ReachReward ? sense > 0 : sense * value < 0;
}

/** The test of one state, on which every undiscounted bound rests. */
export function passes(sense: f64, bound: f64, residual: f64): boolean {
  if (sense * residual < 0 || (residual === 0 && !mustBeStrict(sense, bound))) return true;
  return bound === trivialBound(sense);
}

function slackAt(value: f64): f64 {
  return share * (abs(value) + base);
}

function gridAt(value: f64): f64 {
  return powerOfTwo(GRID * slackAt(value));
}

function snap(value: f64): f64 {
  const grid = gridAt(value);
  return side * lesser(nearest((side * value) / grid) * grid, side * trivial) + 0;
}

/** Slack on a level loop could be collected for ever, so steps between equal values get none. */
function bonusAt(k: i32, estimate: f64): f64 {
  const leaving = diagonal[k];
  const slack = slackAt(estimate) * leaving;
  if (mustBeStrict(side, snap(estimate))) return slack;
  const change = variation(k, levels);
  return change <= (leaving * gridAt(estimate)) / 4 ? 0 : lesser(slack, change / 4);
}

/** Tests each state. One that fails gives way, which mends what is only rounding. */
function holds(bound: Floats, forwards: boolean, adopting: boolean): boolean {
  let passed = true;
  read();
  for (let i = 0; i < size; i++) {
    const k = forwards ? i : size - 1 - i;
    const residual = improve(states[k]);
    if (inline.always(passes(side, bound[k], residual))) continue;
    const strict = mustBeStrict(side, bound[k]);
    passed = false;
    const grid = gridAt(bound[k]);
    if (adopting && side * residual > 4 * grid) {
      adopt(k, residual, bound);
      switched = true;
    }
    const margin = strict ? slackAt(bound[k]) : side * residual < grid ? 0.51 * grid : 0;
    bound[k] = snap(bound[k] + residual + side * margin);
    setValue(states[k], bound[k]);
  }
  spend(size, Infinity);
  return passed;
}
