// Where rewards are many steps away, Newton's method learns of them a few steps a round. So this
// starts from values that are surely too poor, and backs up in place, outwards from the rewards.
// States settle in that order too, and are left alone until a successor moves again.

import { discount, improve, read } from "../backup";
import { exhausted, spend } from "../budget";
import { indexOf, isInside, publish, size, states } from "../component";
import { adopt, clearChain, income } from "../linear/chain";
import { relax } from "../linear/iteration";
import { fill, floats, ints, NO_FLOATS, NO_INTS } from "../memory";
import { agent, edgeStart, setValue, successor } from "../model";
import { greater, lesser } from "../vectors";
import { findFlowOrder } from "./flow-order";
import { aim, current, residuals } from "./sweep";

/** Passes over the frozen chain after each sweep. */
const PASSES = 16;
/** Whole sweeps' worth of work that may go by without the change shrinking. */
const PATIENCE = 8;
/** The change grows in the first rounds, as the rewards propagate. */
const WARM_UP = 3;

let order = NO_INTS;
let moving = NO_INTS;
let visited = NO_INTS;
let visitedCount = 0;
let before = NO_FLOATS;

export function reserveFlow(largest: i32): void {
  order = ints(largest);
  moving = ints(largest);
  visited = ints(largest);
  before = floats(largest);
}

/** Needs the residuals of a sweep. Returns whether all states came to rest. */
export function flow(): boolean {
  findFlowOrder(residuals, order);
  let poorest: f64 = 0;
  for (let k = 0; k < size; k++) poorest = lesser(poorest, agent * residuals[k]);
  for (let k = 0; k < size; k++) current[k] += (agent * poorest) / (1 - discount);
  publish(current);
  clearChain();
  fill(moving, size, 1);
  return flowOn((aim * (1 - discount)) / 2);
}

/** Negligible changes can add up. This goes on from the few states where a later sweep found that. */
export function resumeFlow(): boolean {
  const negligible = (aim * (1 - discount)) / 4;
  for (let k = 0; k < size; k++) moving[k] = i32(abs(residuals[k]) > negligible);
  clearChain();
  return flowOn(negligible);
}

function flowOn(negligible: f64): boolean {
  let mark = Infinity;
  let wasted: f64 = 0;
  for (let round = 0, waited = 0; wasted < PATIENCE && !exhausted; round++) {
    const change = sweepMoving(negligible);
    if (change === 0) return true;
    if (round < WARM_UP || change < 0.9 * mark) {
      mark = change;
      waited = 0;
      wasted = 0;
    }
    // Nature overreacts to a long look ahead, so that shortens while nothing improves.
    const passes = max(PASSES >> min(waited++, 30), 1);
    for (let pass = 0; pass < passes; pass++) relax(visited, visitedCount, income, current, true);
    fill(moving, size, 0);
    for (let i = 0; i < visitedCount; i++) {
      const k = visited[i];
      setValue(states[k], current[k]);
      moving[k] = i32(abs(current[k] - before[i]) > negligible);
    }
    wasted += greater(0.1, (visitedCount as f64) / (size as f64));
  }
  return false;
}

/** A Gauss-Seidel sweep. Returns the sum of its changes, but for negligible ones. */
function sweepMoving(negligible: f64): f64 {
  read();
  visitedCount = 0;
  let change: f64 = 0;
  for (let i = 0; i < size; i++) {
    const k = order[i];
    if (!needsBackup(k)) continue;
    const residual = improve(states[k]);
    adopt(k, residual, current);
    before[visitedCount] = current[k];
    visited[visitedCount++] = k;
    current[k] += residual;
    setValue(states[k], current[k]);
    if (abs(residual) <= negligible) continue;
    moving[k] = 1;
    change += abs(residual);
  }
  spend(visitedCount, Infinity);
  return change;
}

function needsBackup(k: i32): boolean {
  if (moving[k]) return true;
  for (let t = edgeStart[states[k]], end = edgeStart[states[k] + 1]; t < end; t++) {
    const next = indexOf(successor[t]);
    if (isInside(next) && moving[next]) return true;
  }
  return false;
}
