// Ways to estimate a component's undiscounted values. They prove nothing.

import { improve, responsive, useOperator } from "../backup";
import { exhausted, spend } from "../budget";
import { Objective } from "../codes";
import { awaitAll, publish, size, spread, states, waiting } from "../component";
import { iteratePolicies } from "../discounted/policy-iteration";
import { beginSweeps, current, residuals, shift } from "../discounted/sweep";
import { adopt, clearChain, version } from "../linear/chain";
import { isFactored } from "../linear/solve";
import { copy, fill, floats, NO_FLOATS } from "../memory";
import { highestReward, lowestReward, objective, setValue } from "../model";
import { highestKnown } from "../proof";
import { greater, lesser, maxNorm } from "../vectors";
import { evaluate, freezeGreedy, improveInPlace, isEndless, zeroEndless } from "./strategies";
import { requireBounded } from "./unbounded";

const ROUNDS = 60;
const JOINT_ROUNDS = 20;
/** The most rounds that nature gets for one answer. */
const ANSWERS = 12;
/** Gauss-Seidel sweeps after each evaluation. They carry a change of choice a few steps further. */
const SWEEPS = 2;

export let estimate = NO_FLOATS;
/** The values with a leak, and values at which the choices that are greedy with it are greedy without. */
let leaky = NO_FLOATS;
export let guide = NO_FLOATS;

export function reserveEstimates(largest: i32): void {
  estimate = floats(largest);
  leaky = floats(largest);
  guide = floats(largest);
}

/** The size of a reward. */
export function rewardUnit(): f64 {
  const largest = greater(-lowestReward, highestReward);
  return largest > 0 ? largest : 1;
}

/**
 * Starts from 0, and backs each state up once its value would change. Its choices then lead towards
 * a reward, and the states that stay at 0 are worth just that. Returns whether any changed.
 */
export function startFromZero(): boolean {
  clearChain();
  fill(estimate, size, 0);
  publish(estimate);
  awaitAll();
  const changed = spread(changes);
  for (let k = 0; k < size; k++) if (waiting[k] !== 0) adopt(k, improve(states[k]), estimate);
  spend(size, Infinity);
  return changed > 0;
}

function changes(k: i32): boolean {
  const residual = improve(states[k]);
  if (residual === 0) return false;
  adopt(k, residual, estimate);
  estimate[k] = residual;
  setValue(states[k], residual);
  return true;
}

/**
 * Starts from the values that an episode has if it is cut short with probability `leak` a step. The
 * greedy choices then prefer progress to a loop that only delays it.
 */
export function startWithLeak(leak: f64, first: boolean): void {
  if (first) fill(leaky, size, 0);
  const rewarded = objective !== Objective.Reach;
  const unit = rewardUnit();
  // Where an endless episode is the worst, so is being cut short: it costs more than any value yet seen.
  const seen = greater(greater(unit, highestKnown), maxNorm(leaky, size));
  const penalty = objective === Objective.ReachReward ? 100 * seen : 0;
  useOperator(1 - leak, rewarded, leak * penalty);
  copy(current, leaky, size);
  beginSweeps(false, lesser(1e-6 * unit, 1e-4), true, Infinity);
  iteratePolicies(false);
  useOperator(1, rewarded, 0);

  for (let k = 0; k < size; k++) {
    estimate[k] = leaky[k] = current[k] + residuals[k] + shift;
    guide[k] = leaky[k] - leak * (leaky[k] - penalty);
  }
  freezeGreedy(guide);
  if (objective === Objective.Sum && isEndless()) requireBounded(guide);
}

/** Whether the frozen strategies have values: an episode that never ends must be worth 0. */
export function hasValues(): boolean {
  return objective === Objective.ReachReward ? !isEndless() : zeroEndless(estimate);
}

/**
 * Policy iteration without a discount, from the frozen strategies.
 *
 * @param wary - Whether to give up, and return false, on strategies that cannot be evaluated.
 */
export function polish(accuracy: f64, wary: boolean): boolean {
  let settled = false;
  for (let round = 0, answers = 0; round < ROUNDS && !settled && !exhausted; ) {
    if (!hasValues() && wary) return false;
    zeroEndless(estimate);
    if (!evaluate(estimate, accuracy) && wary) return false;
    publish(estimate);
    const inaccuracy = isFactored() ? 0 : 4 * accuracy;
    const evaluated = version;
    // Two players who change at once can cycle, so in time nature finishes its answer first.
    const inTurns = responsive && round >= JOINT_ROUNDS;
    if (inTurns && answers++ < ANSWERS && improveInPlace(estimate, inaccuracy, true) > 0) continue;
    round++;
    answers = 0;
    for (let left = inTurns ? 1 : SWEEPS; left > 0; left--)
      if (improveInPlace(estimate, inaccuracy, false) === 0) break;
    settled = version === evaluated;
  }
  if (!wary) zeroEndless(estimate);
  return settled;
}
