// Nature's answer to one state-action pair, for the sets that the kernel knows.

import { ORDINARY } from "./codes";
import { addressOf, Floats, floats, from, NO_FLOATS } from "./memory";
import { longestRow, rowStart, successor, values } from "./model";
import { dot, gather, greater, lesser, pairAt, sumOfLanes } from "./vectors";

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
let keys = NO_FLOATS;
let remaining = NO_FLOATS;
let widths = NO_FLOATS;
/** The entry at the threshold of the previous long row. Neighbouring rows are often alike. */
let lastThreshold = 0;

export function loadNature(rewards: Floats): void {
  reward = rewards;
  answer = floats(longestRow);
  keptAnswer = floats(longestRow);
  remaining = floats(longestRow);
  keys = floats(longestRow + 1);
  widths = floats(longestRow);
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

/** Writes a row's outcomes to `keys`, times `sign`. */
function loadKeys(start: i32, length: i32, baseline: f64, sign: f64): void {
  const into = keys;
  const ahead = values;
  const heads = from(successor, start);
  const rewards = from(reward, start);
  const paid = rewardWeight !== 0;
  const ofReward = f64x2.splat(sign * rewardWeight);
  const ofValue = f64x2.splat(sign * valueWeight);
  const level = f64x2.splat(baseline);
  let i = 0;
  for (; i + 1 < length; i += 2) {
    let key = f64x2.mul(ofValue, f64x2.sub(gather(ahead, heads, i), level));
    if (paid) key = f64x2.add(f64x2.mul(ofReward, pairAt(rewards, i)), key);
    v128.store(addressOf(into, i), key);
  }
  if (i < length) into[i] = sign * outcomeOf(start + i, baseline);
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
  const least = from(lower, start);
  const room = widths;
  let spare: f64 = 1;
  for (let i = 0; i < length; i++) {
    room[i] = upper[start + i] - least[i];
    spare -= least[i];
  }
  loadKeys(start, length, baseline, 1);
  takeLowest(room, length, spare, MASS_EPSILON);
  for (let i = 0; i < length; i++) chosen[i] += least[i];
  return dot(chosen, keys, length);
}

/**
 * The lowest expected outcome in an L1 ball: half the radius moves from the highest outcomes to the
 * lowest. If a cheap upper bound on that is below `floor`, it is returned, without an answer.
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
  const nominal = from(probability, start);
  const chosen = answer;
  // The keys are the outcomes negated, so the lowest give and the highest receives.
  const key = keys;
  loadKeys(start, length, baseline, -1);
  const highest = highestKey(nominal, length, seesZeros ? -1 : 0);
  const movable = lesser(radius / 2, 1);
  // Nature could take that share from every entry alike.
  const evenly = -((1 - movable) * dot(nominal, key, length) + movable * highest);
  if (evenly < floor && abs(evenly) < ORDINARY) return evenly;

  takeLowest(nominal, length, movable, MASS_EPSILON * movable);
  let moved: f64 = 0;
  let receiver = 0;
  for (let i = length - 1; i >= 0; i--) {
    let kept = nominal[i];
    // A move between equal outcomes gains nothing, and the nominal row is the plainer answer.
    if (key[i] < highest) {
      moved += chosen[i];
      kept -= chosen[i];
    } else if (kept > 0 || seesZeros) receiver = i;
    chosen[i] = kept;
  }
  chosen[receiver] += moved;
  return -dot(chosen, key, length);
}

/** The highest key of the entries whose probability is over `least`. */
function highestKey(nominal: Floats, length: i32, least: f64): f64 {
  const key = keys;
  const bottom = f64x2.splat(-Infinity);
  let highest = bottom;
  let i = 0;
  for (; i + 1 < length; i += 2) {
    const counts = f64x2.gt(pairAt(nominal, i), f64x2.splat(least));
    highest = f64x2.pmax(highest, v128.bitselect(pairAt(key, i), bottom, counts));
  }
  const last = i < length && nominal[i] > least ? key[i] : -Infinity;
  return greater(last, greater(f64x2.extract_lane(highest, 0), f64x2.extract_lane(highest, 1)));
}

/**
 * Takes `amount` from the `room` of the entries with the lowest `keys`, and writes to `answer` what
 * each gave. An entry within `roundoff` of giving all, or nothing, does just that.
 */
function takeLowest(room: Floats, length: i32, amount: f64, roundoff: f64): void {
  if (length > SHORT_ROW) {
    takeByThreshold(room, length, amount, roundoff);
    return;
  }
  const taken = answer;
  const untaken = remaining;
  const key = keys;
  for (let i = 0; i < length; i++) {
    taken[i] = 0;
    untaken[i] = key[i];
  }
  for (let turn = 0, left = amount; turn < length && left > roundoff; turn++) {
    let entry = 0;
    let lowest = untaken[0];
    for (let i = 1; i < length; i++) {
      entry = select(i, entry, untaken[i] < lowest);
      lowest = lesser(lowest, untaken[i]);
    }
    untaken[entry] = Infinity;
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
function takeByThreshold(room: Floats, length: i32, amount: f64, roundoff: f64): void {
  let low = -Infinity;
  let high = Infinity;
  let threshold = keys[min(lastThreshold, length - 1)];
  for (let step = 0; ; step++) {
    surround(room, length, threshold);
    const tooHigh = roomUnder > amount + roundoff && keyBefore > low;
    if (!(tooHigh || (roomUpTo < amount - roundoff && keyAfter < high))) break;
    if (tooHigh) high = threshold;
    else low = threshold;
    threshold = tooHigh ? keyBefore : keyAfter;
    if (step >= SHORT_WALK) threshold = keyBetween(length, low, high, step);
  }

  const taken = answer;
  const key = keys;
  let left = amount - roomUnder;
  for (let i = 0; i < length; i++) {
    taken[i] = key[i] < threshold ? room[i] : 0;
    if (key[i] !== threshold || left <= roundoff) continue;
    taken[i] = room[i] > left + roundoff ? left : room[i];
    left -= taken[i];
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

function surround(room: Floats, length: i32, threshold: f64): void {
  const row = keys;
  // An odd row ends with an entry that is neither under nor over, and is not counted.
  row[length] = NaN;
  const level = f64x2.splat(threshold);
  const top = f64x2.splat(Infinity);
  const bottom = f64x2.splat(-Infinity);
  let under = f64x2.splat(0);
  let upTo = under;
  let before = bottom;
  let after = top;
  for (let i = 0; i < length; i += 2) {
    const key = pairAt(row, i);
    const isUnder = f64x2.lt(key, level);
    const isOver = f64x2.gt(key, level);
    under = f64x2.add(under, v128.and(pairAt(room, i), isUnder));
    upTo = f64x2.add(upTo, v128.and(pairAt(room, i), f64x2.le(key, level)));
    before = f64x2.pmax(before, v128.bitselect(key, bottom, isUnder));
    after = f64x2.pmin(after, v128.bitselect(key, top, isOver));
  }
  roomUnder = sumOfLanes(under);
  roomUpTo = sumOfLanes(upTo);
  keyBefore = greater(f64x2.extract_lane(before, 0), f64x2.extract_lane(before, 1));
  keyAfter = lesser(f64x2.extract_lane(after, 0), f64x2.extract_lane(after, 1));
}
