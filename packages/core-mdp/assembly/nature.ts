// Nature's answer to one state-action pair, for the sets that the kernel knows.

import { Floats, floats, NO_FLOATS } from "./memory";
import { longestRow, rowStart, successor, values } from "./model";
import { dot, greater, lesser, pairAt, sumOfLanes } from "./vectors";

/** A share of probability this small is rounding error, as in `outcomes/distribution.ts`. */
export const MASS_EPSILON: f64 = 16 * f64.EPSILON;
/** A longer row has too many entries to take one by one. */
const SHORT_ROW = 24;
/** Steps to a neighbouring outcome, before a search for a threshold starts to bisect. */
const SHORT_WALK = 3;

/** The distribution of the latest answer. */
export let answer = NO_FLOATS;
/** The answer that `keepAnswer` put aside. */
export let keptAnswer = NO_FLOATS;

let reward = NO_FLOATS;
let rewardWeight: f64 = 0;
let valueWeight: f64 = 1;
let outcome = NO_FLOATS;
let keys = NO_FLOATS;
let room = NO_FLOATS;
/** The entry at the threshold of the previous long row. Neighbouring rows are often alike. */
let lastThreshold = 0;

export function loadNature(rewards: Floats): void {
  reward = rewards;
  answer = floats(longestRow);
  keptAnswer = floats(longestRow);
  outcome = floats(longestRow);
  keys = floats(longestRow + 1);
  room = floats(longestRow + 1);
  lastThreshold = 0;
}

/** An outcome is `ofReward`·r + `ofValue`·(v(s′) − v(s)), and nature wants less. */
export function weighOutcomes(ofReward: f64, ofValue: f64): void {
  rewardWeight = ofReward;
  valueWeight = ofValue;
}

export function keepAnswer(): void {
  const kept = answer;
  answer = keptAnswer;
  keptAnswer = kept;
}

function outcomeOf(transition: i32, baseline: f64): f64 {
  const ahead = valueWeight * (values[successor[transition]] - baseline);
  return rewardWeight === 0 ? ahead : rewardWeight * reward[transition] + ahead;
}

/** The lowest expected outcome when each probability has its own bounds. */
export function worstInIntervals(pair: i32, baseline: f64, lower: Floats, upper: Floats): f64 {
  const start = rowStart[pair];
  const length = rowStart[pair + 1] - start;
  const chosen = answer;
  if (length === 1) {
    chosen[0] = 1;
    return outcomeOf(start, baseline);
  }
  let spare: f64 = 1;
  for (let i = 0; i < length; i++) {
    keys[i] = outcome[i] = outcomeOf(start + i, baseline);
    room[i] = upper[start + i] - lower[start + i];
    spare -= lower[start + i];
  }
  takeLowest(length, spare, MASS_EPSILON);
  let level: f64 = 0;
  for (let i = 0; i < length; i++) {
    chosen[i] += lower[start + i];
    level += chosen[i] * outcome[i];
  }
  return level;
}

/**
 * The lowest expected outcome in an L1 ball: half the radius moves from the highest outcomes to the
 * lowest. If even the nominal expectation is below `floor`, that is returned without an answer.
 *
 * @param seesZeros - Whether a transition of probability 0 may receive.
 */
export function worstInL1(
  pair: i32,
  baseline: f64,
  probability: Floats,
  radius: f64,
  seesZeros: boolean,
  floor: f64,
): f64 {
  const start = rowStart[pair];
  const length = rowStart[pair + 1] - start;
  const chosen = answer;
  let mean: f64 = 0;
  let lowest = Infinity;
  let receiver = 0;
  for (let i = 0; i < length; i++) {
    const z = outcomeOf(start + i, baseline);
    const p = probability[start + i];
    outcome[i] = z;
    keys[i] = -z;
    room[i] = p;
    mean += p * z;
    if (z < lowest && (p > 0 || seesZeros)) {
      lowest = z;
      receiver = i;
    }
  }
  if (mean < floor) return mean;

  const movable = lesser(radius / 2, 1);
  takeLowest(length, movable, MASS_EPSILON * movable);
  let moved: f64 = 0;
  for (let i = 0; i < length; i++) {
    // A move between equal outcomes gains nothing, and the nominal row is the plainer answer.
    const taken = outcome[i] > lowest ? chosen[i] : 0;
    moved += taken;
    chosen[i] = room[i] - taken;
  }
  chosen[receiver] += moved;
  return dot(chosen, outcome, length);
}

/**
 * Takes `amount` from the `room` of the entries with the lowest `keys`, and writes to `answer` what
 * each gave. An entry within `roundoff` of giving all, or nothing, does just that.
 */
function takeLowest(length: i32, amount: f64, roundoff: f64): void {
  if (length > SHORT_ROW) {
    takeByThreshold(length, amount, roundoff);
    return;
  }
  const taken = answer;
  const order = keys;
  for (let i = 0; i < length; i++) taken[i] = 0;
  for (let turn = 0, left = amount; turn < length && left > roundoff; turn++) {
    let entry = 0;
    let lowest = order[0];
    for (let i = 1; i < length; i++) {
      entry = select(i, entry, order[i] < lowest);
      lowest = lesser(lowest, order[i]);
    }
    order[entry] = Infinity;
    taken[entry] = room[entry] > left + roundoff ? left : room[entry];
    left -= taken[entry];
  }
}

// What `surround` found: the room under and up to a threshold, and the nearest keys on each side.
let roomUnder: f64 = 0;
let roomUpTo: f64 = 0;
let keyBefore: f64 = 0;
let keyAfter: f64 = 0;

/** Needs no order, only the key under which everything is taken. Ties give in the order of the row. */
function takeByThreshold(length: i32, amount: f64, roundoff: f64): void {
  let low = -Infinity;
  let high = Infinity;
  let threshold = keys[min(lastThreshold, length - 1)];
  for (let step = 0; ; step++) {
    surround(length, threshold);
    const tooHigh = roomUnder > amount + roundoff && keyBefore > low;
    if (!(tooHigh || (roomUpTo < amount - roundoff && keyAfter < high))) break;
    if (tooHigh) high = threshold;
    else low = threshold;
    threshold = tooHigh ? keyBefore : keyAfter;
    if (step >= SHORT_WALK) threshold = keyBetween(length, low, high, step);
  }

  let left = amount - roomUnder;
  for (let i = 0; i < length; i++) {
    answer[i] = keys[i] < threshold ? room[i] : 0;
    if (keys[i] !== threshold || left <= roundoff) continue;
    answer[i] = room[i] > left + roundoff ? left : room[i];
    left -= answer[i];
    lastThreshold = i;
  }
}

/** A pivot: one of the keys in the bracket, near the middle of the row, where a sorted row has its median. */
function keyBetween(length: i32, low: f64, high: f64, step: i32): f64 {
  let skipped = 0;
  for (let i = 0; i < length; i++) skipped += i32(keys[i] > low && keys[i] < high);
  skipped = (skipped * (3 + (step % 3))) >> 3;
  let i = -1;
  while (skipped >= 0) {
    i++;
    skipped -= i32(keys[i] > low && keys[i] < high);
  }
  return keys[i];
}

function surround(length: i32, threshold: f64): void {
  // An odd row is padded with an entry that has no room.
  if (length & 1) {
    keys[length] = threshold;
    room[length] = 0;
  }
  const level = f64x2.splat(threshold);
  const top = f64x2.splat(Infinity);
  const bottom = f64x2.splat(-Infinity);
  let under = f64x2.splat(0);
  let upTo = under;
  let before = bottom;
  let after = top;
  for (let i = 0; i < length; i += 2) {
    const key = pairAt(keys, i);
    const isUnder = f64x2.lt(key, level);
    const isOver = f64x2.gt(key, level);
    under = f64x2.add(under, v128.and(pairAt(room, i), isUnder));
    upTo = f64x2.add(upTo, v128.andnot(pairAt(room, i), isOver));
    before = f64x2.pmax(before, v128.bitselect(key, bottom, isUnder));
    after = f64x2.pmin(after, v128.bitselect(key, top, isOver));
  }
  roomUnder = sumOfLanes(under);
  roomUpTo = sumOfLanes(upTo);
  keyBefore = greater(f64x2.extract_lane(before, 0), f64x2.extract_lane(before, 1));
  keyAfter = lesser(f64x2.extract_lane(after, 0), f64x2.extract_lane(after, 1));
}
