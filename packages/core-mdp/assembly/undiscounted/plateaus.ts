// A bound for a player who can dawdle for an astronomical time at almost no risk, as on a large frozen
// lake. Slack at each step would add up, so the states where values are nearly level are pinned to a
// coarse grid, on which they are exactly level. Only the states between these plateaus get slack.

import { improve, read } from "../backup";
import { exhausted, spend } from "../budget";
import { publish, size, states } from "../component";
import { adopt, diagonal, income, pin, variation } from "../linear/chain";
import { copy, Floats, fill, floats, ints, NO_FLOATS, NO_INTS } from "../memory";
import { setValue } from "../model";
import { trivialBound } from "../proof";
import { lesser } from "../vectors";
import { passes } from "./certificate";
import { refine } from "./strategies";

const ROUNDS = 100;
/** A step is nearly level if it varies by less than this share of the grid. */
const LEVEL: f64 = 1.0 / 64;
/** Sweeps in which a plateau may rise, before the states around it follow. */
const SWEEPS = 4;

let pinned = NO_INTS;
let bonus = NO_FLOATS;
let side: f64 = 1;
let grid: f64 = 0;
let slack: f64 = 0;

export function reservePlateaus(largest: i32): void {
  pinned = ints(largest);
  bonus = floats(largest);
}

/** As `certify`, with the same test. It leaves the frozen strategies in pieces. */
export function certifyPlateaus(
  sense: f64,
  spacing: f64,
  room: f64,
  estimate: Floats,
  bound: Floats,
): boolean {
  side = sense;
  grid = spacing;
  slack = room;
  copy(bound, estimate, size);
  fill(pinned, size, 0);
  for (let k = 0; k < size; k++) pinIfLevel(k, estimate, bound);
  for (let round = 0; round < ROUNDS && !exhausted; round++) {
    for (let k = 0; k < size; k++) bonus[k] = pinned[k] ? 0 : side * slack * diagonal[k];
    refine(bound, slack / 100, bonus);
    for (let k = 0; k < size; k++) bound[k] = pinned[k] ? income[k] : capped(bound[k]);
    publish(bound);
    for (let sweep = 0; sweep < SWEEPS; sweep++) if (holds(estimate, bound)) return true;
  }
  return false;
}

function capped(value: f64): f64 {
  return side * lesser(side * value, side * trivialBound(side)) + 0;
}

function pinIfLevel(k: i32, estimate: Floats, bound: Floats): void {
  if (variation(k, estimate) > LEVEL * grid * diagonal[k]) return;
  pinned[k] = 1;
  bound[k] = capped(side * ceil((side * bound[k]) / grid) * grid);
  pin(k, bound[k]);
}

function holds(estimate: Floats, bound: Floats): boolean {
  let passed = true;
  read();
  for (let k = 0; k < size; k++) {
    const residual = improve(states[k]);
    if (passes(side, bound[k], residual)) continue;
    passed = false;
    if (pinned[k]) {
      bound[k] = income[k] = capped(
        bound[k] + side * grid * max(1, ceil((side * residual) / grid)),
      );
    } else {
      adopt(k, residual, bound);
      bound[k] = capped(bound[k] + residual + side * slack);
      pinIfLevel(k, estimate, bound);
    }
    setValue(states[k], bound[k]);
  }
  spend(size, Infinity);
  return passed;
}
