import type { StationaryTable } from "@ballast-rl/core-mdp";
import { type Backup, hasActions, type Sense } from "@ballast-rl/core-mdp/bellman";
import { roundingError, type SweepBudget, UNREACHABLE } from "@ballast-rl/core-mdp/internal";
import type { RelativeValues } from "./relative-values.js";

/** Bounds on each state's gain, which hold for the best policy and the greedy one. */
export interface Bracket {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Both stages hold true bounds at all times, so they can be cut short. */
const MAX_PEELING_SWEEPS = 200;
const MAX_SPREADING_SWEEPS = 1000;

/** The one range that the latest sweep proves for all states. */
export function commonBracket({ game, values, low, high, rounding }: RelativeValues): Bracket {
  const filled = (bound: number): Float64Array =>
    values.map((_, state) => (hasActions(game.mdp, state) ? bound : 0));
  return { lower: filled(low - rounding), upper: filled(high + rounding) };
}

/** A range for each state, which can close even where their gains differ. */
export function bracketByState(
  relative: RelativeValues,
  greedy: StationaryTable,
  tolerance: number,
  budget: SweepBudget,
): Bracket {
  const { game } = relative;
  const bracket = commonBracket(relative);
  for (const sense of [1, -1] as const) {
    // What the agent is promised, its policy must earn. The other side covers every policy.
    const policy = sense === game.agent ? greedy : game.policy;
    const side = { relative, sense, bounds: sense > 0 ? bracket.lower : bracket.upper, budget };
    peel(side, game.backup(true, policy), tolerance / 4);
    spread(side, game.backup(false, policy), tolerance / 1000);
  }
  return bracket;
}

/** The lower bounds if `sense` is 1. For the upper ones, read every comparison below in reverse. */
interface Side {
  readonly relative: RelativeValues;
  readonly sense: Sense;
  readonly bounds: Float64Array;
  readonly budget: SweepBudget;
}

/**
 * If the process can be kept in a set of states whose residuals are all at least c, their gains are too.
 * This finds ever smaller such sets, by making the states of lowest residual infinitely bad, and
 * then each state that cannot avoid them.
 *
 * @param slack - Residuals this close to the lowest go with it.
 */
function peel({ relative, sense, bounds, budget }: Side, backup: Backup, slack: number): void {
  const { game, values, rounding } = relative;
  const fenced = values.slice();
  let inside = Int32Array.from(values.keys());
  let level = sense > 0 ? relative.low : -relative.high;

  for (let left = MAX_PEELING_SWEEPS; left > 0 && inside.length > 0 && !budget.exhausted; left--) {
    let kept = 0;
    let lowest = Infinity;
    backup.read(fenced);
    // Turning round lets a fence travel either way along a chain within one sweep.
    for (const state of inside.reverse()) {
      const residual = hasActions(game.mdp, state) ? sense * backup.improve(state) : 0;
      if (residual > level + slack) {
        inside[kept++] = state;
        lowest = Math.min(lowest, residual);
      } else fenced[state] = -sense * UNREACHABLE;
    }
    budget.spend();
    if (kept === inside.length) {
      level = lowest;
      for (const state of inside)
        if (hasActions(game.mdp, state)) bounds[state] = sense * (level - rounding);
    }
    inside = inside.subarray(0, kept);
  }
}

/**
 * The gains are a fixed point of the backup without rewards, which therefore turns lower bounds
 * into lower bounds. That settles the states from which a random transition decides where it ends up.
 */
function spread({ relative, sense, bounds, budget }: Side, backup: Backup, enough: number): void {
  const { game, low, high } = relative;
  const last = bounds.length - 1;
  const rounding = roundingError(backup, bounds, 1, high - low);
  let change = Infinity;
  for (let pass = 0; pass < MAX_SPREADING_SWEEPS && change > enough && !budget.exhausted; pass++) {
    change = 0;
    backup.read(bounds);
    for (let k = 0; k <= last; k++) {
      const state = pass % 2 === 0 ? k : last - k;
      if (!hasActions(game.mdp, state)) continue;
      const rise = Math.max(0, sense * backup.improve(state) - rounding);
      bounds[state] += sense * rise;
      change = Math.max(change, rise);
    }
    budget.spend();
  }
}

/** The width of the widest range. */
export function widthOf({ lower, upper }: Bracket): number {
  return lower.reduce((widest, bound, state) => Math.max(widest, upper[state] - bound), 0);
}

/** Two states whose gains are proved to differ, if there are any. */
export function unequalStates({ lower, upper }: Bracket): [low: number, high: number] | undefined {
  const low = upper.reduce((least, bound, state) => (bound < upper[least] ? state : least), 0);
  const high = lower.reduce((most, bound, state) => (bound > lower[most] ? state : most), 0);
  return upper[low] < lower[high] ? [low, high] : undefined;
}
