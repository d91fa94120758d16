import type { StationaryTable } from "@ballast-rl/core-mdp";
import { tableOf } from "@ballast-rl/core-mdp/bellman";
import { DEFAULT_TOLERANCE, type SweepBudget } from "@ballast-rl/core-mdp/internal";
import { type Bracket, bracketByState, commonBracket, unequalStates, widthOf } from "./bracket.js";
import type { Game } from "./game.js";
import { RelativeValues } from "./relative-values.js";

/** Relative values, and what they prove. */
export interface GainEstimate {
  readonly relativeValues: Float64Array;
  readonly residuals: Float64Array;
  readonly policy: StationaryTable;
  readonly bracket: Bracket;
  readonly width: number;
  readonly tolerance: number;
  readonly rounding: number;
}

interface SearchOptions {
  readonly tolerance: number | undefined;
  /** Whether to leap when explicit steps are slow. */
  readonly leaps: boolean;
  readonly budget: SweepBudget;
}

/** Explicit steps give way to a leap unless this many halve the bound. */
const PATIENCE = 8;
/** A round covers ten times as many steps as the one before. */
const FIRST_ROUND = 100;
const LONGEST_ROUND = 1e12;
/** Shorter rounds may show no progress only because the model mixes slowly. */
const TELLING_WALK = 1e4;
const TELLING_LEAP = 1e6;
/** A default tolerance gives way to rounding no further than this share of the gain. */
const MOST_LENIENT = 1e-7;

/** Narrows the bracket on the gains, until it is within the tolerance or stops narrowing. */
export function search(
  game: Game,
  { tolerance: asked, leaps, budget }: SearchOptions,
): GainEstimate {
  const relative = new RelativeValues(game);

  function tolerance(): number {
    const { low, high, rounding } = relative;
    const provable = Math.min(4 * rounding, MOST_LENIENT * Math.max(-low, high));
    return asked ?? Math.max(DEFAULT_TOLERANCE, provable);
  }
  const settled = (): boolean =>
    relative.errorBound <= Math.max(tolerance(), 2 * relative.rounding) || budget.exhausted;

  function sweep(): void {
    relative.sweep();
    budget.spend(relative.errorBound);
  }

  function walk(steps: number): void {
    for (let left = steps; left > 0 && !settled(); left--) {
      relative.step();
      sweep();
    }
  }

  function walkWhileFast(): void {
    for (let before = Infinity; relative.errorBound < before / 2 && !settled(); ) {
      before = relative.errorBound;
      walk(PATIENCE);
    }
  }

  function prove(): GainEstimate {
    const policy = game.policy ?? tableOf(game.mdp, relative.backup.policy);
    const bracket = settled()
      ? commonBracket(relative)
      : bracketByState(relative, policy, tolerance(), budget);
    return {
      relativeValues: relative.values.slice(),
      residuals: relative.residuals.slice(),
      policy,
      bracket,
      width: widthOf(bracket),
      tolerance: tolerance(),
      rounding: relative.rounding,
    };
  }

  /** Gains can be proved state by state while the values of transient states are still far from the bias. */
  function withBias(found: GainEstimate, first: number): GainEstimate {
    if (found.width > 2 * found.tolerance || unequalStates(found.bracket)) return found;
    const longest = leaps ? LONGEST_ROUND : Math.max(first, TELLING_WALK);
    for (let length = first; length <= longest && !settled(); length *= 10) {
      if (leaps) relative.leap(length, tolerance() / 8, budget);
      if (budget.exhausted) return found;
      sweep();
      if (leaps) walkWhileFast();
      else walk(length);
    }
    return relative.errorBound <= found.tolerance ? prove() : found;
  }

  sweep();
  let best: GainEstimate | undefined;
  for (let length = FIRST_ROUND; ; length = Math.min(10 * length, LONGEST_ROUND)) {
    if (leaps) walkWhileFast();
    else walk(length);
    const found = prove();
    const stalled = best !== undefined && !(found.width < 0.9 * best.width);
    // Of two like brackets, the later has the better estimates inside it.
    if (!best || found.width <= 1.01 * best.width) best = found;
    if (settled() || best.width <= 2 * best.tolerance) return withBias(best, length);

    if (stalled && isHopeless(best, length, leaps)) return best;
    if (!leaps) continue;
    relative.leap(length, tolerance() / 8, budget);
    if (budget.exhausted) return best;
    sweep();
  }
}

/** Whether a round of this length that made no progress shows that longer ones will make none. */
function isHopeless(best: GainEstimate, length: number, leaps: boolean): boolean {
  const multichain = unequalStates(best.bracket) !== undefined;
  if (!leaps) return multichain || length >= TELLING_WALK;
  return isAtRounding(best) || length === LONGEST_ROUND || (multichain && length > TELLING_LEAP);
}

/** Whether rounding accounts for what is left of a bracket. */
export function isAtRounding({ width, rounding }: GainEstimate): boolean {
  return width <= 16 * rounding;
}
