// The Bellman operator, one state at a time, as `Backup` in `src/solve/backup.ts` describes it.

import { Operator } from "./codes";
import * as host from "./host";
import { addRow, addTransition } from "./linear/chain";
import { Floats, floats, from, ints, NO_FLOATS, NO_INTS } from "./memory";
import {
  agent,
  hasLongRows,
  longestRow,
  meanReward,
  mirrorValues,
  mostActions,
  pairCount,
  pairStart,
  rowStart,
  stateCount,
  successor,
  values,
} from "./model";
import {
  answer,
  keepAnswer,
  keptAnswer,
  loadNature,
  MASS_EPSILON,
  weighOutcomes,
  worstInIntervals,
  worstInL1,
} from "./nature";
import { EPSILON, expectedDifference, greater } from "./vectors";

export let operator = Operator.Host;
/** Whether a backup reads only the values of the successors that the model lists. */
export let local = true;
/** Whether the transitions depend on the values, even under a fixed policy. */
export let responsive = false;
/** A bound on one backup's rounding error, relative to the size of its terms. */
export let precision: f64 = 0;
export let discount: f64 = 1;
/** The probability of each pair, if the agent is held to a policy. */
export let held = NO_FLOATS;
/** The pair that each state's latest improvement chose. The host keeps its own. */
export let choice = NO_INTS;

/** Whether the operator is nominal, on short rows, and the agent is free. */
let isPlain = false;
let rewarded = false;
/** What each step pays beside its reward. */
let stipend: f64 = 0;
let probability = NO_FLOATS;
let reward = NO_FLOATS;
let lower = NO_FLOATS;
let upper = NO_FLOATS;
let radii = NO_FLOATS;
let radius: f64 = 0;
let seesZeros = false;
/** +1 if nature wants less, −1 if more. */
let orientation: f64 = 1;

/** For each pair, the `drift` at which it might have caught up with the best. */
let catchesUpAt = NO_FLOATS;
let scores = NO_FLOATS;
/** How far the values have moved against each other over the steady sweeps; negative between them. */
let drift: f64 = -1;
/** Covers the rounding in scores and their differences many times over. */
export const MARGIN = 1e-9;

export function loadHost(isLocal: boolean, isResponsive: boolean, relativeError: f64): void {
  operator = Operator.Host;
  local = isLocal;
  responsive = isResponsive;
  precision = relativeError;
  held = NO_FLOATS;
  drift = -1;
  mirrorValues();
}

export function loadNominal(probabilities: Floats): void {
  loadOwn(Operator.Nominal);
  probability = probabilities;
}

export function loadIntervals(nature: f64, rewards: Floats, least: Floats, most: Floats): void {
  loadRobust(Operator.Intervals, nature, rewards);
  lower = least;
  upper = most;
}

/** @param byPair - Each pair's radius, or nothing if all have `forAll`. */
export function loadL1(
  nature: f64,
  rewards: Floats,
  probabilities: Floats,
  forAll: f64,
  byPair: Floats,
  withZeros: boolean,
): void {
  loadRobust(Operator.L1, nature, rewards);
  probability = probabilities;
  radius = forAll;
  radii = byPair;
  seesZeros = withZeros;
}

function loadRobust(kind: Operator, nature: f64, rewards: Floats): void {
  loadOwn(kind);
  responsive = true;
  precision = 2 * (precision + MASS_EPSILON);
  orientation = -nature;
  reward = rewards;
  loadNature(rewards);
}

function loadOwn(kind: Operator): void {
  operator = kind;
  local = true;
  responsive = false;
  precision = (((longestRow + 8) as f64) * EPSILON) / 2;
  held = catchesUpAt = NO_FLOATS;
  drift = -1;
  radii = reward = NO_FLOATS;
  choice = ints(stateCount);
  resetChoices();
}

export function resetChoices(): void {
  memory.copy(changetype<usize>(choice), changetype<usize>(pairStart), (stateCount as usize) << 2);
}

export function forEachTransitionArray(visit: (array: Floats) => void): void {
  if (operator === Operator.Intervals) {
    visit(lower);
    visit(upper);
  } else visit(probability);
  if (reward !== NO_FLOATS) visit(reward);
}

export function forEachPairArray(visit: (array: Floats) => void): void {
  if (meanReward !== NO_FLOATS) visit(meanReward);
  if (radii !== NO_FLOATS) visit(radii);
  if (held !== NO_FLOATS) visit(held);
}

export function hold(policy: Floats): void {
  held = policy;
  isPlain = false;
}

export function useOperator(factor: f64, withRewards: boolean, bonus: f64): void {
  discount = factor;
  rewarded = withRewards;
  stipend = bonus;
  isPlain = operator === Operator.Nominal && held === NO_FLOATS && !hasLongRows();
  if (operator === Operator.Host) host.useBackup(factor, withRewards);
  else weighOutcomes(withRewards ? orientation : 0, orientation * factor);
}

/** Chooses the actions of best expected reward: a start that costs no sweep. */
export function chooseMyopically(): void {
  if (operator === Operator.Host) host.chooseMyopically();
  else if (rewarded && meanReward !== NO_FLOATS) {
    for (let state = 0; state < stateCount; state++) {
      let best = pairStart[state];
      for (let pair = best + 1; pair < pairStart[state + 1]; pair++)
        if (agent * meanReward[pair] > agent * meanReward[best]) best = pair;
      choice[state] = best;
    }
  }
}

/** Starts a sweep in which the values may change. */
export function read(): void {
  drift = -1;
  if (operator === Operator.Host) host.read(false);
}

/**
 * Starts a sweep in which they stay. By Hastings' test, an action that trailed the best by more than
 * the values have since moved against each other still trails it, and needs no backup.
 *
 * @param moved - The sum of the spans of their changes, from each such sweep to the next.
 */
export function readSteadily(moved: f64): void {
  drift = moved;
  if (operator === Operator.Host) host.read(true);
}

/** Forgets which actions trailed. */
export function beginSteadySweeps(): void {
  if (operator === Operator.Host) return;
  if (catchesUpAt === NO_FLOATS) {
    catchesUpAt = floats(pairCount);
    scores = floats(mostActions);
  }
  memory.fill(changetype<usize>(catchesUpAt), 0, (pairCount as usize) << 3);
}

/** E[r + γ(v(s′) − baseline)] for one pair. A result that the agent scores under `floor` may be too good. */
function actionValue(pair: i32, baseline: f64, floor: f64): f64 {
  if (operator === Operator.Nominal) return nominalValue(pair, baseline);
  if (operator === Operator.Intervals)
    return orientation * worstInIntervals(pair, baseline, lower, upper);
  const size = radii === NO_FLOATS ? radius : radii[pair];
  const opposed = orientation === agent;
  const level = worstInL1(
    pair,
    baseline,
    probability,
    size,
    seesZeros,
    opposed ? floor : -Infinity,
  );
  return orientation * level;
}

function nominalValue(pair: i32, baseline: f64): f64 {
  const start = rowStart[pair];
  const end = rowStart[pair + 1];
  const ahead = discount * expectedDifference(probability, successor, start, end, values, baseline);
  return rewarded ? meanReward[pair] + ahead : ahead;
}

function residualOf(level: f64, value: f64): f64 {
  return level - (1 - discount) * value + stipend;
}

/** The residual Tv(s) − v(s) under the best action, or under the policy that the agent is held to. */
export function improve(state: i32): f64 {
  return isPlain ? inline.always(improveNominally(state)) : improveAnyhow(state);
}

function improveAnyhow(state: i32): f64 {
  if (operator === Operator.Host) return host.improve(state) + stipend;
  return held === NO_FLOATS ? improveFully(state) : evaluate(state);
}

/** Engines reload a global at each use, so the hottest loops take local copies. */
function improveNominally(state: i32): f64 {
  const weights = probability;
  const heads = successor;
  const ahead = values;
  const rows = rowStart;
  const rewards = rewarded ? meanReward : NO_FLOATS;
  const sense = agent;
  const factor = discount;
  const value = ahead[state];
  const last = pairStart[state + 1];
  let chosen = pairStart[state];
  let best = -Infinity;
  for (let pair = chosen, start = rows[pair]; pair < last; pair++) {
    const end = rows[pair + 1];
    let level: f64 = 0;
    for (let t = start; t < end; t++) level += weights[t] * (ahead[heads[t]] - value);
    level *= factor;
    if (rewards !== NO_FLOATS) level += rewards[pair];
    chosen = select(pair, chosen, sense * level > best);
    best = greater(best, sense * level);
    start = end;
  }
  choice[state] = chosen;
  return residualOf(sense * best, value);
}

/** Tries the previous choice first, since the others can then often be dismissed. */
function improveFully(state: i32): f64 {
  const value = values[state];
  const first = pairStart[state];
  const end = pairStart[state + 1];
  const likeliest = choice[state];
  const steady = drift >= 0;
  let chosen = likeliest;
  let best = -Infinity;
  for (let turn = first; turn < end; turn++) {
    const pair = turn === first ? likeliest : turn === likeliest ? first : turn;
    if (steady && catchesUpAt[pair] > drift) continue;
    const score = agent * actionValue(pair, value, best);
    if (steady) scores[pair - first] = score;
    if (score > best || (score === best && pair < chosen)) {
      best = score;
      chosen = pair;
      keepAnswer();
    }
  }
  for (let pair = first; steady && pair < end; pair++) {
    if (catchesUpAt[pair] > drift) continue;
    const score = scores[pair - first];
    catchesUpAt[pair] = drift + (best - score) - MARGIN * (abs(best) + abs(score));
  }
  choice[state] = chosen;
  return residualOf(agent * best, value);
}

/** The residual under the agent's present policy. */
export function evaluate(state: i32): f64 {
  if (operator === Operator.Host) return host.evaluate(state) + stipend;
  const value = values[state];
  let level: f64 = 0;
  if (held === NO_FLOATS) {
    level = actionValue(choice[state], value, -Infinity);
    keepAnswer();
  } else {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      if (held[pair] > 0) level += held[pair] * actionValue(pair, value, -Infinity);
  }
  return residualOf(level, value);
}

/** Gives the chain the transitions behind the latest residual, which was this state's. */
export function emit(state: i32): void {
  if (operator === Operator.Host) host.emit(state);
  else if (held === NO_FLOATS) {
    const start = rowStart[choice[state]];
    const distribution = responsive ? keptAnswer : from(probability, start);
    addRow(from(successor, start), distribution, rowStart[choice[state] + 1] - start);
  } else {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      if (held[pair] === 0) continue;
      if (responsive) actionValue(pair, values[state], -Infinity);
      emitPair(pair, held[pair]);
    }
  }
}

function emitPair(pair: i32, weight: f64): void {
  const start = rowStart[pair];
  const distribution = responsive ? answer : from(probability, start);
  for (let t = start, end = rowStart[pair + 1]; t < end; t++)
    addTransition(successor[t], weight * distribution[t - start]);
}
