// The Markov chain that is left on a component when both players' choices are frozen, as the system
//
//     loss(k)·x(k) = b(k) + Σ weight·(x(head) − x(k)).
//
// A weight is a discounted probability. The loss is what discounting and leaving the component take.
// Self-loops are not stored. With `income` for b, the solution is the chain's values.

import { choice, discount, emit, held, operator, precision } from "../backup";
import { Operator } from "../codes";
import { indexOf, isInside, size, states } from "../component";
import { Floats, floats, grown, Ints, ints, NO_FLOATS, NO_INTS } from "../memory";
import { pairStart, rowStart, values } from "../model";
import { expectedDifference, greater, lesser, weightedSum } from "../vectors";

export let start = NO_INTS;
export let end = NO_INTS;
export let head = NO_INTS;
export let weight = NO_FLOATS;
export let loss = NO_FLOATS;
/** The loss and the weights together. */
export let diagonal = NO_FLOATS;
export let income = NO_FLOATS;
/** The range of the values that each row can leave the component for. */
let lowestExit = NO_FLOATS;
let highestExit = NO_FLOATS;
/** Counts changes, so that a factorisation can tell whether it still holds. */
export let version = 0;

/** Where each row's room ends. */
let limit = NO_INTS;
/** The pair that a row was frozen from, if freezing that again would change nothing. */
let source = NO_INTS;
/** Where each head was last stored, so that a randomised policy's rows can be merged. */
let place = NO_INTS;
let used = 0;
let capacity = 0;

// The row that is being written.
let row = 0;
let exitMass: f64 = 0;
let exitValue: f64 = 0;
let innerMass: f64 = 0;

export function reserveChain(largest: i32): void {
  start = ints(largest);
  end = ints(largest);
  limit = ints(largest);
  source = ints(largest);
  place = ints(largest);
  loss = floats(largest);
  diagonal = floats(largest);
  income = floats(largest);
  lowestExit = floats(largest);
  highestExit = floats(largest);
  used = capacity = 0;
}

/** Empties the chain, and gives each row the room that its state's first action would need. */
export function clearChain(): void {
  let total = 0;
  for (let k = 0; k < size; k++) {
    const pair = pairStart[states[k]];
    start[k] = end[k] = total;
    total += min(rowStart[pair + 1] - rowStart[pair], size - 1);
    limit[k] = total;
    source[k] = -1;
  }
  used = 0;
  claim(total);
  version++;
}

function claim(count: i32): void {
  if (used + count > capacity) {
    capacity = 2 * (used + count);
    head = grown(head, used, capacity);
    weight = grown(weight, used, capacity);
  }
  used += count;
}

/** Sets a row to the transitions behind the latest residual. Returns false if it had them already. */
export function freeze(k: i32): boolean {
  if (operator === Operator.Nominal) {
    const pair = held === NO_FLOATS ? choice[states[k]] : 0;
    if (source[k] === pair) return false;
    source[k] = pair;
  }
  row = k;
  end[k] = start[k];
  exitMass = exitValue = innerMass = 0;
  lowestExit[k] = Infinity;
  highestExit[k] = -Infinity;
  emit(states[k]);
  loss[k] = 1 - discount + discount * exitMass;
  diagonal[k] = loss[k] + discount * innerMass;
  version++;
  return true;
}

export function addTransition(state: i32, probability: f64): void {
  const k = row;
  const next = indexOf(state);
  if (probability === 0 || next === k) return;
  if (!isInside(next)) {
    addExit(values[state], probability);
    return;
  }
  innerMass += probability;
  const earlier = place[next];
  if (earlier >= start[k] && earlier < end[k] && head[earlier] === next) {
    weight[earlier] += discount * probability;
    return;
  }
  if (end[k] === limit[k]) relocate(k, 2 * (end[k] - start[k]) + 2);
  const entry = end[k];
  end[k] = entry + 1;
  place[next] = entry;
  head[entry] = next;
  weight[entry] = discount * probability;
}

/** As `addTransition` for a whole row, which lists no successor twice. */
export function addRow(successors: Ints, probabilities: Floats, count: i32): void {
  const k = row;
  if (limit[k] - start[k] < min(count, size - 1)) relocate(k, count);
  const heads = head;
  const weights = weight;
  const factor = discount;
  let entry = start[k];
  let mass: f64 = 0;
  for (let i = 0; i < count; i++) {
    const next = inline.always(indexOf(successors[i]));
    const probability = probabilities[i];
    if (probability === 0 || next === k) continue;
    if (isInside(next)) {
      heads[entry] = next;
      weights[entry++] = factor * probability;
      mass += probability;
    } else addExit(values[successors[i]], probability);
  }
  end[k] = entry;
  innerMass = mass;
}

function addExit(value: f64, probability: f64): void {
  exitMass += probability;
  exitValue += probability * value;
  lowestExit[row] = lesser(lowestExit[row], value);
  highestExit[row] = greater(highestExit[row], value);
}

function relocate(k: i32, room: i32): void {
  const length = end[k] - start[k];
  const first = used;
  claim(room);
  for (let i = 0; i < length; i++) {
    head[first + i] = head[start[k] + i];
    weight[first + i] = weight[start[k] + i];
    place[head[first + i]] = first + i;
  }
  start[k] = first;
  end[k] = first + length;
  limit[k] = used;
}

/** Freezes a row with its income. The latest backup found `residual` at the component's values `own`. */
export function adopt(k: i32, residual: f64, own: Floats): void {
  if (!freeze(k)) return;
  const leaving = discount * exitValue;
  const reward = residual - drift(k, own) - leaving;
  // A reward that is only rounding error would make a level loop pay for ever.
  const noise = 4 * precision * (innerVariation(k, own) + abs(leaving) + loss[k] * abs(own[k]));
  income[k] = abs(reward) <= noise ? leaving : reward + leaving;
}

/** Replaces a row by one that ends the episode with this value. */
export function pin(k: i32, value: f64): void {
  end[k] = start[k];
  source[k] = -1;
  loss[k] = diagonal[k] = 1;
  income[k] = value;
  version++;
}

/** What the system's equation lacks at x, if b is 0. */
export function drift(k: i32, x: Floats): f64 {
  return (
    inline.always(expectedDifference(weight, head, start[k], end[k], x, x[k])) - loss[k] * x[k]
  );
}

/** The x(k) that satisfies its equation, given the others. */
export function balanced(k: i32, b: f64, x: Floats): f64 {
  return (b + inline.always(weightedSum(weight, head, start[k], end[k], x))) / diagonal[k];
}

function innerVariation(k: i32, x: Floats): f64 {
  let total: f64 = 0;
  for (let i = start[k]; i < end[k]; i++) total += weight[i] * abs(x[head[i]] - x[k]);
  return total;
}

/** Without a discount: E|v(s′) − v(s)|, or more if the row can leave the component. */
export function variation(k: i32, own: Floats): f64 {
  const furthest = greater(own[k] - lowestExit[k], highestExit[k] - own[k]);
  return innerVariation(k, own) + (loss[k] > 0 ? loss[k] * furthest : 0);
}
