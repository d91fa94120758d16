import { DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import { type ErmAnswer, type ErmSolver, errorOf, returnOf } from "./problem.js";
import type { EntropicTask } from "./task.js";

/** The share of the tolerance that each ERM problem may use. */
const ERM_SHARE = 1 / 8;
const MAX_SPLITS = 300;

/** The values of t = 1/β from `low` up to that of `anchor`, and the most that any of them can earn. */
interface Interval {
  readonly low: number;
  readonly anchor: ErmAnswer;
  optimumBound: number;
  /** Whether `optimumBound` is the tight one, which costs a solve. */
  tightened: boolean;
}

/**
 * Maximises h(t) = ERM_{1/t} − t·ln(1/level) by branch and bound (Su's equation 3.29).
 *
 * The best ERM rises with t, which is the bound behind the thesis's grid, and needs about 1/tolerance
 * solves. With nature's tilt frozen, the best return is convex in t and above ERM, and touches it
 * where it was frozen. That bounds an interval by its ends to second order, so a few dozen solves do.
 */
export function searchEvar(
  solve: ErmSolver,
  level: number,
  { mdp, options, budget }: EntropicTask,
): { best: ErmAnswer; errorBound: number; tolerance: number } {
  const { tolerance = DEFAULT_TOLERANCE } = options;
  const typicalReward = maxNorm(mdp.reward) || 1;
  const radius = -Math.log(level);
  const objective = (answer: ErmAnswer): number =>
    returnOf(answer) - (level < 1 ? radius / answer.beta : 0);
  const lowerBound = (answer: ErmAnswer): number => objective(answer) - answer.below;
  const interval = (low: number, anchor: ErmAnswer, known = Infinity): Interval => ({
    low,
    anchor,
    optimumBound:
      returnOf(anchor) === -Infinity
        ? -Infinity
        : Math.min(known, returnOf(anchor) + anchor.above - radius * low),
    tightened: anchor.beta === 0,
  });

  let best = solve(0, ERM_SHARE * tolerance);
  const open = [interval(0, best)];
  const highest = (): Interval => open.reduce((a, b) => (b.optimumBound > a.optimumBound ? b : a));
  const errorBound = (): number =>
    Number.isFinite(lowerBound(best))
      ? Math.max(best.below, highest().optimumBound - objective(best))
      : Infinity;
  // Only the default tolerance gives way to rounding.
  const aim = (): number => options.tolerance ?? Math.max(tolerance, 16 * best.rounding);
  // Nearer than three times its own error, a better ERM could not be told from this one.
  const ownError = (): number => (errorOf(best) < Infinity ? errorOf(best) : 0);
  const settled = (): boolean => errorBound() <= Math.max(aim(), 3 * ownError());

  while (level < 1 && !settled() && !budget.exhausted && open.length < MAX_SPLITS) {
    const next = highest();
    const { low, anchor } = next;
    if (!next.tightened) {
      const atLow = anchor.optimumBound(1 / low) - radius * low;
      next.optimumBound = Math.min(
        next.optimumBound,
        Math.max(atLow, objective(anchor) + anchor.above),
      );
      next.tightened = true;
      continue;
    }
    const middle = anchor.beta === 0 ? 4 * low || typicalReward : (low + 1 / anchor.beta) / 2;
    if (!(middle > low && middle < 1 / anchor.beta)) break;
    const answer = solve(1 / middle, ERM_SHARE * tolerance, anchor);
    if (lowerBound(answer) > lowerBound(best)) best = answer;
    const halves = [
      interval(low, answer, next.optimumBound),
      interval(middle, anchor, next.optimumBound),
    ];
    open.splice(open.indexOf(next), 1, ...halves);
    budget.errorBound = errorBound();
  }
  return { best, errorBound: errorBound(), tolerance: aim() };
}

/**
 * For each state, the best of ERM + ln(level)/β over values of β around the one that was found.
 * The start keeps its own, to which the error bound applies.
 *
 * @param evaluate - Solves for the policy that was found.
 */
export function stateLowerBounds(
  evaluate: ErmSolver,
  best: ErmAnswer,
  level: number,
  tolerance: number,
  { ends, budget }: EntropicTask,
): Float64Array {
  if (level === 1) return best.values;
  const radius = -Math.log(level);
  const bounds = best.values.map((risk, state) =>
    ends[state] ? 0 : risk - radius / best.beta - (state < ends.length ? best.below : 0),
  );
  let answer: ErmAnswer | undefined;
  for (
    let beta = best.beta / 8;
    beta > 0 && !budget.exhausted;
    beta *= beta < 16 * best.beta ? 2 : 16
  ) {
    answer = evaluate(beta, ERM_SHARE * tolerance, answer);
    for (let state = 0; state < ends.length; state++)
      bounds[state] = Math.max(bounds[state], answer.values[state] - answer.below - radius / beta);
    if (radius / beta < tolerance / 1000) break;
  }
  return bounds;
}
