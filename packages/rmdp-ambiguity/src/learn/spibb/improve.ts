import { findTransition } from "@ballast-rl/core-mdp/bellman";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { EmpiricalModel } from "../estimate/model.js";
import { actionEstimates } from "../estimate/spread.js";
import { backUp, evaluate, type StagedPolicy } from "../estimate/values.js";
import { isActive } from "../problem/layout.js";
import type { LogProblem } from "../problem/problem.js";

/** By stage and state, the pair that replaces current practice, or −1 to keep it. */
export type Departures = readonly Int32Array[];

/** SPIBB's N∧: an action needs this many trials, and the square root of its state's, unless its outcome is known. */
const FEWEST_TRIALS = 10;
/** Admitted actions are ranked by their advantage less this many, since the best of many estimates is too high. */
const RANKED = 1.5;
const MAX_ROUNDS = 8;

/**
 * Safe policy improvement with baseline bootstrapping (Laroche, Trichelair and Tachet des Combes),
 * where a state keeps current practice unless one action's advantage over it stands out from the noise.
 *
 * @param admitted - The standard errors that such an advantage must exceed.
 */
export function departuresOf(
  model: EmpiricalModel,
  practice: StagedPolicy,
  admitted: number,
): Departures {
  const { problem } = model;
  const rule = { trials: trialsOf(model), admitted };
  if (problem.horizon !== undefined) {
    let ahead: Float64Array = new Float64Array(problem.layout.mdp.stateCount);
    const backwards = practice.toReversed().map((table, later) => {
      const { chosen, cautious } = improve(model, rule, table, ahead);
      const [improved] = departFrom(problem, [table], [chosen]);
      ahead = backUp(cautious, improved, ahead, later + 1);
      return chosen;
    });
    return backwards.reverse();
  }

  let departures: Int32Array = new Int32Array(problem.layout.mdp.stateCount).fill(-1);
  let valuation = evaluate(model, practice);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { chosen, cautious } = improve(model, rule, practice[0], valuation.values[0]);
    if (chosen.every((pair, state) => pair === departures[state])) break;
    valuation = evaluate(cautious, departFrom(problem, practice, [chosen]));
    // Without a discount, a loop that the sample never leaves would seem to pay for ever.
    if (valuation.trapped.length > 0) {
      for (const state of valuation.trapped) chosen[state] = -1;
      valuation = evaluate(cautious, departFrom(problem, practice, [chosen]));
    }
    departures = chosen;
  }
  return [departures];
}

/**
 * Each pair's rows, counted against the use that a departure would make of them. An action that
 * leaves its state half as readily as practice does would be taken twice as often, so its rows count half.
 */
function trialsOf({ problem, probability, tries }: EmpiricalModel): Float64Array {
  const { layout, discount } = problem;
  const { mdp } = layout;
  const trials = new Float64Array(mdp.pairCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    const [first, end] = [mdp.pairStart[state], mdp.pairStart[state + 1]];
    for (let pair = first; pair < end; pair++)
      trials[pair] =
        tries[pair] * (1 - discount * (probability[findTransition(mdp, pair, state)] ?? 0));
    const leaving = sum(trials, first, end) / sum(tries, first, end);
    for (let pair = first; pair < end; pair++)
      trials[pair] = Math.min(tries[pair], trials[pair] / leaving) || 0;
  }
  return trials;
}

/**
 * One step of policy improvement. The `cautious` model takes a standard error off each
 * departure, or later rounds would steer towards the states whose estimates were lucky.
 */
function improve(
  model: EmpiricalModel,
  { trials, admitted }: { trials: Float64Array; admitted: number },
  practice: Float64Array,
  ahead: Float64Array,
): { chosen: Int32Array; cautious: EmpiricalModel } {
  const { problem } = model;
  const { pairStart, stateCount } = problem.layout.mdp;
  const { value, variance, exposure } = actionEstimates(model, ahead);
  const chosen = new Int32Array(stateCount).fill(-1);
  const reward = model.reward.slice();
  for (let state = 0; state < stateCount; state++) {
    if (!isActive(problem.layout, state)) continue;
    const [first, end] = [pairStart[state], pairStart[state + 1]];
    let [mean, noise, rounding] = [0, 0, 0];
    for (let pair = first; pair < end; pair++) {
      mean += practice[pair] * value[pair];
      noise += practice[pair] ** 2 * variance[pair];
      rounding += 1e-9 * practice[pair] * Math.abs(value[pair]);
    }
    const fewest = Math.max(FEWEST_TRIALS, Math.sqrt(sum(trials, first, end)));
    const unvisited = problem.endOutcome.subarray(first, end).every((outcome) => outcome === 0);
    let best = -Infinity;
    for (let pair = first; pair < end; pair++) {
      // A structure's state that the log lacks has no practice to keep, and takes its safest action.
      if (unvisited && value[pair] - exposure[pair] > best)
        [chosen[state], best] = [pair, value[pair] - exposure[pair]];
      if (unvisited) continue;
      if (trials[pair] < fewest && Math.sqrt(variance[pair]) > rounding) continue;
      const advantage = value[pair] - mean;
      const error = Math.sqrt(Math.max(0, noise + (1 - 2 * practice[pair]) * variance[pair]));
      const rank = advantage - RANKED * error;
      if (advantage - admitted * error <= rounding || rank <= best) continue;
      [chosen[state], best] = [pair, rank];
      reward[pair] = model.reward[pair] - error;
    }
  }
  return { chosen, cautious: { ...model, reward } };
}

export function departFrom(
  { layout }: LogProblem,
  practice: StagedPolicy,
  departures: Departures,
): StagedPolicy {
  const { pairStart } = layout.mdp;
  return practice.map((kept, stage) => {
    const table = kept.slice();
    for (const [state, pair] of departures[stage].entries())
      if (pair >= 0) table.fill(0, pairStart[state], pairStart[state + 1]).fill(1, pair, pair + 1);
    return table;
  });
}
