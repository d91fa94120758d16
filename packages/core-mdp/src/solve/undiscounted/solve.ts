import { InputError } from "../../errors.js";
import { tableOf } from "../../mdp/policy-table.js";
import { type Backup, magnitude, roundingError, type Sense, UNREACHABLE } from "../backup.js";
import { policyIteration } from "../discounted/policy-iteration.js";
import type { Criterion } from "../options.js";
import { type BellmanProblem, type BellmanResult, toleranceFor } from "../problem.js";
import { almostSure } from "./almost-sure.js";
import { certify } from "./certificate.js";
import { Strategies } from "./strategies.js";
import { requireBounded } from "./unbounded.js";

/** 1 − γ in successive attempts. */
const LEAKS = [1e-4, 1e-6, 1e-8, 1e-10, 1e-12];
const POLISH_ROUNDS = 20;

/** Solves total reward, reachability, or reward until a target. */
export function solveUndiscounted(problem: BellmanProblem, criterion: Criterion): BellmanResult {
  if (criterion !== "reach-reward") {
    const most = criterion === "reach" ? 1 : Infinity;
    return bracket(problem, problem.backup(1, problem.rewarded), 0, most);
  }

  const backup = problem.backup(1, true);
  if (backup.rewardRange[0] < 0) {
    throw new InputError(
      `The reach-reward criterion needs rewards of 0 or more, not ${backup.rewardRange[0]}. ` +
        "Write costs as positive numbers and minimise, or use total with the same target.",
    );
  }
  const sure = almostSure(problem);
  const start = problem.start.map((value) => Math.min(value, UNREACHABLE));
  for (const states of sure.losing) for (const state of states) start[state] = UNREACHABLE;
  backup.policy.set(sure.policy);

  const result = bracket({ ...problem, free: sure.winning, start }, backup, Infinity, Infinity);
  const restore = (values: Float64Array): Float64Array =>
    values.map((value, state) => (start[state] === UNREACHABLE ? Infinity : value));
  return {
    ...result,
    values: restore(result.values),
    bounds: { lower: restore(result.bounds.lower), upper: restore(result.bounds.upper) },
    *witnesses(sense, step) {
      yield* result.witnesses(sense, step);
      yield* sure.witnesses();
    },
  };
}

/** A bound on one side, with the agent's choices that are greedy at it. */
interface Side {
  readonly values: Float64Array;
  readonly witness: Float64Array;
  readonly policy: Float64Array;
}

/**
 * Without discounting the Bellman equation has many solutions, and a small residual proves
 * nothing. So this guesses, with a discount just below 1, and then proves a bound on each side.
 *
 * @param endless - What an endless episode is worth.
 * @param most - A bound on all values that needs no proof.
 */
function bracket(
  problem: BellmanProblem,
  backup: Backup,
  endless: number,
  most: number,
): Required<BellmanResult> {
  const { mdp, free, budget } = problem;
  const [lowestReward, highestReward] = backup.rewardRange;
  const trivial = (side: Sense): number => {
    if (side < 0) return lowestReward >= 0 ? 0 : -Infinity;
    return highestReward <= 0 && problem.rewarded && endless === 0 ? 0 : most;
  };
  const unit = Math.max(-lowestReward, highestReward) || 1;

  let guess = problem.start;
  let best: Required<BellmanResult> | undefined;
  for (const leak of LEAKS) {
    // Where an endless episode is the worst, so is being cut short: it costs more than any value yet seen.
    const penalty = endless > 0 ? 100 * Math.max(unit, magnitude(guess)) : 0;
    guess = discountedGuess(problem, guess, leak, penalty, unit);
    // The discounted choices are greedy here, and they prefer progress to a loop that only delays it.
    const guide = guess.map((value) => value - leak * (value - penalty));
    const strategies = new Strategies(backup, free, guide);
    if (problem.rewarded && endless === 0 && strategies.recurrent.length > 0) {
      requireBounded(problem, backup, guide);
    }
    const guessedPolicy = backup.policy.slice();
    const estimate = polish(problem, backup, strategies, guess);

    const duration = strategies.duration();
    const leastSlack = 64 * Number.EPSILON * (magnitude(estimate) || Math.min(1, unit));
    const slack = Math.max(
      leastSlack,
      (1e-3 * Math.min(problem.tolerance, 1e-6 * unit)) / duration,
    );
    const prove = (side: Sense): Side => {
      const claim = { side, endless, trivial: trivial(side), slack };
      const proved = certify(problem, backup, guide, estimate, claim);
      const values = (proved ?? estimate).slice();
      const rounding = backup.precision * magnitude(values);
      for (const state of free) {
        const signed = proved ? side * values[state] + rounding : Infinity;
        values[state] = side * Math.min(signed, side * trivial(side)) + 0;
      }
      return {
        values,
        witness: proved ?? guide,
        policy: proved ? backup.policy.slice() : guessedPolicy,
      };
    };
    const lower = prove(-1);
    const upper = prove(1);

    let errorBound = 0;
    for (const state of free) {
      const [low, high] = [lower.values[state], upper.values[state]];
      estimate[state] = Math.min(Math.max(estimate[state], low), high);
      errorBound = Math.max(errorBound, estimate[state] - low, high - estimate[state]);
    }
    // A player's choices are safe when they are greedy at the bound that it wants to beat.
    const guardOf = (sense: Sense): Side => (sense > 0 ? lower : upper);
    if (!best || errorBound <= best.errorBound) {
      best = {
        values: estimate,
        policy: tableOf(mdp, guardOf(problem.agent).policy),
        errorBound,
        tolerance: toleranceFor(problem, 4 * leastSlack * duration, estimate),
        bounds: { lower: lower.values, upper: upper.values },
        witnesses: (sense) => [{ values: guardOf(sense).witness, states: free }],
      };
    }
    budget.errorBound = best.errorBound;
    if (best.errorBound <= best.tolerance || budget.exhausted) break;
  }
  return best as Required<BellmanResult>;
}

/** The values if an episode is cut short with probability `leak` a step, and then pays `penalty`. */
function discountedGuess(
  problem: BellmanProblem,
  from: Float64Array,
  leak: number,
  penalty: number,
  unit: number,
): Float64Array {
  problem.budget.guessing = true;
  const start = from.map((value) => value - penalty);
  const tolerance = Math.min(1e-6 * unit, 1e-4);
  const { values } = policyIteration({ ...problem, start, tolerance, lenient: true }, 1 - leak);
  problem.budget.guessing = false;
  const guess = problem.start.slice();
  for (const state of problem.free) guess[state] = values[state] + penalty;
  return guess;
}

/** Policy iteration without a discount. Choices change only for a clear gain, so none stalls on a tie. */
function polish(
  problem: BellmanProblem,
  backup: Backup,
  strategies: Strategies,
  guess: Float64Array,
): Float64Array {
  const { free, budget } = problem;
  const values = guess.slice();
  for (let round = 0; round < POLISH_ROUNDS && !budget.exhausted; round++) {
    for (const state of strategies.recurrent) values[state] = 0;
    const noise = roundingError(backup, values, 1, 0);
    strategies.evaluate(values, 1e-4 * noise);

    let settled = true;
    backup.read(values);
    for (const state of free) {
      const residual = backup.improve(state);
      if (Math.abs(residual) <= 4 * noise) continue;
      strategies.adopt(state, residual, values);
      settled = false;
    }
    budget.spend();
    if (settled) break;
  }
  return values;
}
