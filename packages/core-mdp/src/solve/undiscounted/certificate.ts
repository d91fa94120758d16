import type { Backup, Sense } from "../backup.js";
import type { BellmanProblem } from "../problem.js";
import { Strategies } from "./strategies.js";

/** One side of the bracket to be proved. */
export interface Claim {
  /** +1 for an upper bound, −1 for a lower one. */
  readonly side: Sense;
  /** What an endless episode is worth: 0, or Infinity where the target must be reached. */
  readonly endless: number;
  /** A bound on this side that needs no proof, or an infinity. */
  readonly trivial: number;
  /** The slack to allow at each change of state. The bound is about this times their number. */
  readonly slack: number;
}

const ROUNDS = 40;
/** Rounds in which no choice changes. Each allows three times the sweeps of the one before. */
const IDLE_ROUNDS = 4;
/** Values are rounded to this share of the slack, so that level ones are exactly equal. */
const GRID = 1 / 32;

/**
 * Proves a bound close to `estimate`, or returns undefined. For an upper bound u, every state needs
 *
 *     Tu(s) < u(s),   or   Tu(s) ≤ u(s) and u(s) ≥ `endless`.
 *
 * Then the rewards so far plus u are a supermartingale under the minimiser's greedy choices. An episode
 * that stays where the inequality is strict loses without limit, and an episode that stays elsewhere
 * forgoes u(s), so nothing earns more than u. A lower bound is the mirror image.
 *
 * The candidate is the value of the greedy strategies with a little slack added at each step.
 * Where it fails the test, the choice that beats it is adopted, as in policy iteration. Only the
 * test matters to the proof. On success, `backup.policy` is greedy at the bound.
 *
 * @param guide - Values whose greedy choices make progress, rather than stall on a tie.
 */
export function certify(
  { free, budget }: BellmanProblem,
  backup: Backup,
  guide: Float64Array,
  estimate: Float64Array,
  { side, endless, trivial, slack }: Claim,
): Float64Array | undefined {
  const strategies = new Strategies(backup, free, guide);
  const grid = 2 ** Math.floor(Math.log2(GRID * slack));
  const mustBeStrict = (value: number): boolean => side * value < side * endless;
  const snap = (value: number): number =>
    side * Math.min(Math.round((side * value) / grid) * grid, side * trivial) + 0;

  const candidate = estimate.slice();
  const bound = estimate.slice();
  let levels = estimate;
  let order = free;

  // Slack on a level loop could be collected for ever, so steps between equal values get none.
  function bonus(state: number): number {
    const leaving = strategies.chain.leaving[state];
    if (mustBeStrict(snap(estimate[state]))) return side * slack * leaving;
    const variation = strategies.chain.variation(state, levels);
    return variation <= (leaving * grid) / 4 ? 0 : side * Math.min(slack * leaving, variation / 4);
  }

  for (let round = 0, idle = 0; round < ROUNDS && idle <= IDLE_ROUNDS; round++) {
    strategies.evaluate(candidate, 1e-7 * slack, bonus);
    for (const state of free) bound[state] = snap(candidate[state]);

    let switched = false;
    for (let sweep = 0; sweep < 3 * 3 ** idle && !budget.exhausted; sweep++) {
      let holds = true;
      backup.read(bound);
      order = order.toReversed();
      for (const state of order) {
        const residual = backup.improve(state);
        const strict = mustBeStrict(bound[state]);
        if (side * residual < 0 || (residual === 0 && !strict) || bound[state] === trivial)
          continue;
        holds = false;
        if (sweep === 0 && side * residual > 4 * grid) {
          strategies.adopt(state, residual, bound);
          switched = true;
        }
        // Giving way as well mends what is only rounding.
        const margin = strict ? slack : side * residual < grid ? 0.51 * grid : 0;
        bound[state] = snap(bound[state] + residual + side * margin);
      }
      budget.spend();
      if (holds) return bound;
    }
    if (budget.exhausted) break;
    if (!switched) idle++;
    // Once no choice changes, every loop is level, and the remaining slopes can all have slack.
    levels = switched ? estimate : candidate.slice();
  }
  return undefined;
}
