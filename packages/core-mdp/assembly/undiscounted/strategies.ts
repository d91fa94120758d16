// Both players' frozen choices under an undiscounted criterion: a Markov chain with rewards.

import { choice, evaluate as evaluateState, improve, operator, precision, read } from "../backup";
import { spend } from "../budget";
import { Operator } from "../codes";
import { publish, size, states } from "../component";
import { adopt, clearChain, diagonal, drift, income } from "../linear/chain";
import { classify, sequence, transientCount } from "../linear/classes";
import { isFactored, solve } from "../linear/solve";
import { Floats, fill, floats, NO_FLOATS } from "../memory";
import { cancellingReward, setValue } from "../model";
import { highestKnown, lowestKnown } from "../proof";
import { combine, EPSILON, greater, maxNorm } from "../vectors";

/** The error of a step this small, relative to the values, is lost in their rounding. */
const SMALL_STEP = 1e-6;

let residuals = NO_FLOATS;
let step = NO_FLOATS;

export function reserveStrategies(largest: i32): void {
  residuals = floats(largest);
  step = floats(largest);
}

/** Freezes the choices that are greedy at these values. */
export function freezeGreedy(own: Floats): void {
  clearChain();
  publish(own);
  read();
  for (let k = 0; k < size; k++) adopt(k, improve(states[k]), own);
  spend(size, Infinity);
}

/** Whether an episode can go on for ever. */
export function isEndless(): boolean {
  classify();
  return transientCount < size;
}

/** Gives the value 0 to the states in which it does, and returns whether they truly pay nothing. */
export function zeroEndless(own: Floats): boolean {
  classify();
  let idle = true;
  for (let i = transientCount; i < size; i++) {
    own[sequence[i]] = 0;
    if (income[sequence[i]] !== 0) idle = false;
  }
  return idle;
}

function maxRounds(): i32 {
  return 1000 + 100 * (Math.sqrt(size as f64) as i32);
}

/** Moves the values to the chain's, and returns whether they got within `accuracy` a step. */
export function evaluate(own: Floats, accuracy: f64): boolean {
  if (!solve(income, own, accuracy, maxRounds())) return false;
  return isFactored() || accuracy > 1e-12 * maxNorm(own, size) || refine(own, accuracy, NO_FLOATS);
}

/** As `evaluate`, by corrections, which are more precise. Each state may get a `bonus` beside its reward. */
export function refine(own: Floats, accuracy: f64, bonus: Floats): boolean {
  for (let refinement = 0; refinement < 2; refinement++) {
    for (let k = 0; k < size; k++)
      residuals[k] = income[k] + drift(k, own) + (bonus === NO_FLOATS ? 0 : bonus[k]);
    fill(step, size, 0);
    const solved = solve(residuals, step, accuracy, maxRounds());
    combine(own, 1, step, 1, size);
    if (!solved || maxNorm(step, size) <= SMALL_STEP * maxNorm(own, size)) return solved;
  }
  return true;
}

/** Roughly the most changes of state to expect before an episode leaves or settles into a cycle. */
export function duration(): f64 {
  fill(step, size, 0);
  solve(diagonal, step, 0.01, maxRounds());
  return greater(1, maxNorm(step, size));
}

/** The size of the terms that can cancel in a backup, and leave their rounding error behind. */
export function cancellingTerms(own: Floats): f64 {
  if (cancellingReward() === 0) return 0;
  return cancellingReward() + greater(maxNorm(own, size), greater(-lowestKnown, highestKnown));
}

/**
 * A Gauss-Seidel sweep in which choices change only for a clear gain, so none stalls on a tie.
 *
 * @param inaccuracy - A residual this large may be the error of the values.
 * @param natureAlone - Whether the agent keeps its policy.
 * @returns The largest change, which is 0 if no state gained.
 */
export function improveInPlace(own: Floats, inaccuracy: f64, natureAlone: boolean): f64 {
  const noise = 8 * (precision + EPSILON);
  const floor = inaccuracy + noise * cancellingTerms(own);
  let largest: f64 = 0;
  read();
  for (let k = 0; k < size; k++) {
    const state = states[k];
    const incumbent = operator === Operator.Host ? 0 : choice[state];
    const residual = natureAlone ? evaluateState(state) : improve(state);
    if (abs(residual) <= floor + noise * abs(own[k])) {
      if (operator !== Operator.Host) choice[state] = incumbent;
      continue;
    }
    adopt(k, residual, own);
    own[k] += residual;
    setValue(state, own[k]);
    largest = greater(largest, abs(residual));
  }
  spend(size, Infinity);
  return largest;
}
