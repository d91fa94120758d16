import type { Mdp } from "../mdp/mdp.js";
import type { PolicyTable } from "../mdp/policy-table.js";
import { type Backup, magnitude, type Sense } from "./backup.js";
import type { SweepBudget } from "./budget.js";

/** What every criterion's solver starts from. */
export interface BellmanProblem {
  readonly mdp: Mdp;
  /** The states whose values are unknown. The others keep those in `start`. */
  readonly free: Int32Array;
  readonly start: Float64Array;
  readonly agent: Sense;
  readonly rewarded: boolean;
  readonly tolerance: number;
  /** Whether the tolerance may give way to what float64 can prove. */
  readonly lenient: boolean;
  readonly budget: SweepBudget;
  backup(discount: number, rewarded: boolean): Backup;
}

/** Values at which the backups of some states show a player's optimal choices. */
export interface Witness {
  readonly values: Float64Array;
  readonly states: Int32Array;
}

/** What every criterion's solver ends with. */
export interface BellmanResult {
  readonly values: Float64Array;
  readonly policy: PolicyTable;
  readonly errorBound: number;
  /** The tolerance aimed for, which a lenient problem may have raised. */
  readonly tolerance: number;
  readonly bounds?: { readonly lower: Float64Array; readonly upper: Float64Array };
  /** Witnesses for the free states, for a player of this sense at this time step. */
  witnesses(sense: Sense, step: number): Iterable<Witness>;
}

/** A default tolerance gives way no further than this share of the largest value. */
const MOST_LENIENT = 1e-7;

/** The tolerance to hold values to, when rounding allows no bound below `provable`. */
export function toleranceFor(
  { tolerance, lenient }: BellmanProblem,
  provable: number,
  values: Float64Array,
): number {
  return lenient
    ? Math.max(tolerance, Math.min(provable, MOST_LENIENT * magnitude(values)))
    : tolerance;
}
