import { Objective, UNREACHABLE } from "./codes";
import * as host from "./host";
import { Floats, floats, from, Ints, ints, NO_FLOATS, NO_INTS } from "./memory";
import { dot, greater, LONG_ROW, lesser, pairAt } from "./vectors";

// The model's graph, laid out as an `Mdp` is.
export let stateCount = 0;
export let pairCount = 0;
export let longestRow = 0;
export let mostActions = 0;
export let pairStart = NO_INTS;
export let rowStart = NO_INTS;
export let successor = NO_INTS;
/** Each state's first transition. */
export let edgeStart = NO_INTS;

export let objective = Objective.Sum;
/** +1 if the agent maximises, −1 if it minimises. */
export let agent: f64 = 1;
export let values = NO_FLOATS;
/** For a state whose value is unknown, its place in the order of solving. Otherwise `FIXED`. */
export let position = NO_INTS;
export const FIXED = -1;

export let meanReward = NO_FLOATS;
/** The range of the rewards and 0. */
export let lowestReward: f64 = 0;
export let highestReward: f64 = 0;
let mirrored = false;

export function loadGraph(states: i32, pairs: Ints, rows: Ints, successors: Ints): void {
  stateCount = states;
  pairCount = pairs[states];
  pairStart = pairs;
  rowStart = rows;
  successor = successors;
  const edges = ints(states + 1);
  let most = 0;
  for (let state = 0; state < states; state++) {
    edges[state] = rows[pairs[state]];
    most = max(most, pairs[state + 1] - pairs[state]);
  }
  edges[states] = rows[pairCount];
  let longest = 0;
  for (let pair = 0, end = pairCount; pair < end; pair++)
    longest = max(longest, rows[pair + 1] - rows[pair]);
  edgeStart = edges;
  mostActions = most;
  longestRow = longest;
  meanReward = NO_FLOATS;
  lowestReward = highestReward = 0;
  mirrored = false;
}

export function hasLongRows(): boolean {
  return rowStart[pairCount] / LONG_ROW >= pairCount;
}

/** Starts each state at 0, or at what it is worth to be stuck there. */
export function loadObjective(kind: Objective, sense: f64): Floats {
  objective = kind;
  agent = sense;
  values = floats(stateCount);
  position = ints(stateCount);
  for (let state = 0; state < stateCount; state++) {
    const terminal = pairStart[state] === pairStart[state + 1];
    position[state] = terminal ? FIXED : 0;
    values[state] = terminal && kind === Objective.ReachReward ? UNREACHABLE : 0;
  }
  return values;
}

export function fixAll(states: Ints, count: i32, value: f64): void {
  for (let i = 0; i < count; i++) fix(states[i], value);
}

/** Takes a state out of the problem. */
export function fix(state: i32, value: f64): void {
  position[state] = FIXED;
  setValue(state, value);
}

export function mirrorValues(): void {
  mirrored = true;
}

export function setValue(state: i32, value: f64): void {
  values[state] = value;
  if (mirrored) host.setValue(state, value);
}

export function setRewardRange(low: f64, high: f64): void {
  lowestReward = low;
  highestReward = high;
}

/**
 * Takes in the rewards of some pairs, so that a caller need not keep them all here.
 *
 * @param rewards - Those of the transitions from the first pair's on.
 */
export function summariseRewards(probability: Floats, rewards: Floats, first: i32, end: i32): void {
  if (first === 0) meanReward = floats(pairCount);
  const offset = rowStart[first];
  for (let pair = first; pair < end; pair++) {
    const start = rowStart[pair];
    const length = rowStart[pair + 1] - start;
    meanReward[pair] = dot(from(probability, start), from(rewards, start - offset), length);
  }
  const count = rowStart[end] - offset;
  if (count === 0) return;
  let low = f64x2.splat(rewards[count - 1]);
  let high = low;
  for (let t = 0; t + 1 < count; t += 2) {
    low = f64x2.pmin(low, pairAt(rewards, t));
    high = f64x2.pmax(high, pairAt(rewards, t));
  }
  setRewardRange(
    lesser(lowestReward, lesser(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1))),
    greater(highestReward, greater(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1))),
  );
}

/** Rewards of opposite signs cancel, and leave rounding error of the smaller one's size. */
export function cancellingReward(): f64 {
  return lesser(-lowestReward, highestReward);
}
