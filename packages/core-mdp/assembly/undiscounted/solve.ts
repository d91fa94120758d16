// Solves a component for total reward, reachability, or reward until a target. Each way is tried only
// if those before it fall short, and the best bounds are kept.

import { held, improve, operator, precision, read } from "../backup";
import { exhausted, lenient } from "../budget";
import { Objective, Operator } from "../codes";
import { edgeCount, publish, size, states } from "../component";
import { income } from "../linear/chain";
import { roundings, substitute } from "../linear/elimination";
import { forgetEffort, insist, isFactored } from "../linear/solve";
import { copy, fill, NO_FLOATS } from "../memory";
import { agent, cancellingReward, objective, pairStart } from "../model";
import {
  allow,
  inheritedAbove,
  inheritedBelow,
  keepWitnesses,
  settle,
  surveyExits,
  trivialBound,
} from "../proof";
import { EPSILON, greater, lesser, maxNorm, powerOfTwo } from "../vectors";
import { Bracket } from "./bracket";
import { certify, reserveCertificate } from "./certificate";
import {
  estimate,
  guide,
  hasValues,
  polish,
  reserveEstimates,
  rewardUnit,
  startFromZero,
  startWithLeak,
} from "./estimate";
import { certifyPlateaus, reservePlateaus } from "./plateaus";
import { cancellingTerms, duration, freezeGreedy, reserveStrategies } from "./strategies";
import { forgetFences } from "./unbounded";

const FIRST_LEAK = 1e-4;
const LAST_LEAK = 1e-12;
/** Ties may make an episode much longer than the strategies' own, so the slack leaves room for that. */
const SLACK_SHARE = 1e-3;
/** As a share of the values. Less would be lost in their rounding. */
const LEAST_SLACK = 64 * EPSILON;
/** More would turn near ties into ties, each of which costs rounds to resolve. */
const EXACT_SLACK = 1024 * EPSILON;
/** The spacing of the plateaus, as a share of the error that is wanted. */
const FIRST_PLATEAU: f64 = 1.0 / 64;
const LAST_PLATEAU: f64 = FIRST_PLATEAU / 1024;
/** By default, small values are also proved to this share of the component's largest. */
const RELATIVE_TOLERANCE = 1e-6;

let best = changetype<Bracket>(0);
let trial = changetype<Bracket>(0);
let attempts = 0;
let aim: f64 = 0;

export function reserveUndiscounted(largest: i32): void {
  reserveStrategies(largest);
  reserveCertificate(largest);
  reservePlateaus(largest);
  reserveEstimates(largest);
  forgetFences();
  best = Bracket.of(largest);
  trial = Bracket.of(largest);
}

/** @param share - The component's part of the tolerance. */
export function solveUndiscounted(first: i32, share: f64): void {
  aim = share;
  attempts = 0;
  forgetEffort();
  const isChain = hasNoChoices();
  findBracket(isChain);

  // A player's choices are safe when they are greedy at the bound that it wants to beat.
  if (!isChain) {
    publish(agent > 0 ? best.lower : best.upper);
    read();
    for (let k = 0; k < size; k++) improve(states[k]);
  }
  keepWitnesses(first, best.lower, best.upper);
  surveyExits();
  for (let k = 0; k < size; k++) {
    const under = best.gap(k, -1) + inheritedBelow;
    settle(states[k], best.values[k], under, best.gap(k, 1) + inheritedAbove);
  }
  if (willDo()) allow(best.error + greater(inheritedBelow, inheritedAbove));
}

function findBracket(isChain: boolean): void {
  if (isChain && eliminate()) return;
  if (!startFromZero() && objective !== Objective.ReachReward) {
    offerEstimate(0);
    return;
  }
  if (hasValues() && polish(accuracy(), true) && prove(false)) return;
  if (isChain && !exhausted) {
    insist();
    if (eliminate()) return;
  }
  for (let leak = FIRST_LEAK; leak > LAST_LEAK / 2 && !(exhausted && attempts > 0); leak /= 100) {
    startWithLeak(leak, leak === FIRST_LEAK);
    polish(accuracy(), false);
    if (prove(true)) return;
  }
}

export function hasNoChoices(): boolean {
  if (operator !== Operator.Nominal) return false;
  for (let k = 0; k < size && held === NO_FLOATS; k++)
    if (pairStart[states[k] + 1] - pairStart[states[k]] > 1) return false;
  return true;
}

/**
 * Solves a Markov chain whose rewards have one sign. Elimination bounds its own rounding error, which
 * a certificate cannot do where episodes are astronomically long.
 */
function eliminate(): boolean {
  if (cancellingReward() > 0) return false;
  fill(estimate, size, 0);
  freezeGreedy(estimate);
  if (!hasValues()) return false;
  if (maxNorm(income, size) === 0) return offerEstimate(0);
  if (!isFactored()) return false;
  substitute(income, estimate);
  const share = EPSILON * (roundings + 2 * (edgeCount as f64)) + 16 * precision * (size as f64);
  if (!(share < 1e-3 && maxNorm(estimate, size) < Infinity)) return false;
  if (offerEstimate(1.01 * share)) return true;
  best.isTightest = best.isTightest || share <= LEAST_SLACK * duration();
  return willDo();
}

/** Offers an estimate that is known to be right to this share of each value. */
function offerEstimate(share: f64): boolean {
  copy(trial.lower, estimate, size);
  copy(trial.upper, estimate, size);
  trial.provesLower = trial.provesUpper = true;
  trial.rounding = 0;
  trial.relativeRounding = share;
  trial.isTightest = false;
  return offer();
}

/** The size of the values, and of the terms that make them. */
function scale(): f64 {
  const largest = maxNorm(estimate, size) + cancellingTerms(estimate);
  return largest > 0 ? greater(largest, 1e-180) : lesser(1, rewardUnit());
}

/** The slack that the tolerance allows, as a share of the values. */
function allowedSlack(): f64 {
  const wanted = lenient ? lesser(aim / scale(), RELATIVE_TOLERANCE) : aim / scale();
  return greater(LEAST_SLACK, (SLACK_SHARE * wanted) / duration());
}

/** How closely an iterative evaluation must satisfy each state's equation. */
function accuracy(): f64 {
  return ((isFactored() ? LEAST_SLACK : allowedSlack()) * scale()) / 16;
}

/** @param guided - Whether each side starts from the `guide`, rather than the frozen strategies. */
function prove(guided: boolean): boolean {
  // Elimination gets every value right to its last digits, so a tiny one can have a tiny slack.
  const exact = !guided && isFactored();
  const offset = exact ? cancellingTerms(estimate) + 1e-100 * scale() : scale();
  // Whether a probability needs less is not worth a solve for the duration.
  const allowed = exact && objective === Objective.Reach ? Infinity : allowedSlack();
  const slack = exact ? lesser(allowed, EXACT_SLACK) : allowed;
  if (proveWith(slack, offset, guided)) return true;
  // Ties may have made episodes far longer than foreseen.
  if (slack > LEAST_SLACK && best.error * LEAST_SLACK < slack * greater(aim, 1e-7 * scale())) {
    // Greedy choices at the agent's bound undo the dawdling.
    freezeGreedy(agent > 0 ? best.lower : best.upper);
    if (proveWith(LEAST_SLACK, offset, guided)) return true;
  }
  return proveByPlateaus();
}

function proveWith(slack: f64, offset: f64, guided: boolean): boolean {
  // The side that the agent's policy must beat comes first: on the other, it learns to dawdle.
  for (let turn = 0; turn < 2; turn++) {
    const side = turn === 0 ? -agent : agent;
    const bound = side > 0 ? trial.upper : trial.lower;
    if (guided) freezeGreedy(guide);
    const proved = certify(side, slack, offset, estimate, bound);
    if (!proved) copy(bound, guided ? guide : estimate, size);
    if (side > 0) trial.provesUpper = proved;
    else trial.provesLower = proved;
  }
  trial.rounding = precision * offset;
  trial.relativeRounding = precision;
  trial.isTightest = slack <= LEAST_SLACK && trial.provesLower && trial.provesUpper;
  return offer();
}

/** Tries again on the side away from 0, if values have one sign, around the same estimate. */
function proveByPlateaus(): boolean {
  const side: f64 = trivialBound(-1) === 0 ? 1 : -1;
  if (objective === Objective.ReachReward || trivialBound(-side) !== 0) return false;
  for (let share = FIRST_PLATEAU; share > LAST_PLATEAU / 2 && !exhausted; share /= 32) {
    if (best.widest(side) <= aim) break;
    trial.become(best);
    const bound = side > 0 ? trial.upper : trial.lower;
    const grid = powerOfTwo(share * lesser(aim, RELATIVE_TOLERANCE * scale()));
    freezeGreedy(estimate);
    if (!certifyPlateaus(side, grid, LEAST_SLACK * scale(), estimate, bound)) continue;
    if (side > 0) trial.provesUpper = true;
    else trial.provesLower = true;
    offer();
  }
  return willDo();
}

/** Keeps the trial, around the estimate, if it is the best so far. Returns whether the best will do. */
function offer(): boolean {
  trial.error = 0;
  for (let k = 0; k < size; k++) {
    const low = trial.provesLower ? greater(trial.lower[k], trivialBound(-1)) : trivialBound(-1);
    const high = trial.provesUpper ? lesser(trial.upper[k], trivialBound(1)) : trivialBound(1);
    const value = abs(estimate[k]) < Infinity ? estimate[k] : 0;
    trial.values[k] = lesser(greater(value, low), high);
    trial.error = greater(trial.error, greater(trial.gap(k, -1), trial.gap(k, 1)));
  }
  const better = attempts++ === 0 || trial.error <= best.error;
  if (better) {
    const beaten = best;
    best = trial;
    trial = beaten;
  } else if (trial.isTightest) best.isTightest = true;
  return willDo();
}

function willDo(): boolean {
  return best.error <= aim || (best.isTightest && best.error <= 1e-7 * maxNorm(best.values, size));
}
