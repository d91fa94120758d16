import type { Intervals, Mdp } from "../mdp/mdp.js";
import type { PolicyTable } from "../mdp/policy-table.js";
import { type Backup, magnitude, type Sense } from "./backup.js";
import type { SweepBudget } from "./budget.js";
import type { Criterion } from "./options.js";

/** A Bellman operator that the solver has built in, and applies many times faster than a `Backup`. */
export type BuiltInOperator =
  | { readonly kind: "nominal" }
  | ({ readonly kind: "intervals"; readonly nature: Sense } & Intervals)
  | {
      /** An unweighted, sa-rectangular ball on the listed transitions. */
      readonly kind: "l1";
      readonly nature: Sense;
      /** One for all pairs, or one for each. */
      readonly radius: number | Float64Array;
      readonly seesZeros: boolean;
    };

/** What every criterion's solver starts from. */
export interface BellmanProblem {
  readonly mdp: Mdp;
  readonly criterion: Criterion;
  /** The states in which an episode ends well, and those in which it fails. */
  readonly targets: readonly number[];
  readonly avoided: readonly number[];
  readonly agent: Sense;
  readonly tolerance: number;
  /** Whether the tolerance may give way to what float64 can prove. */
  readonly lenient: boolean;
  readonly budget: SweepBudget;
  readonly builtIn: BuiltInOperator | undefined;
  backup(discount: number, rewarded: boolean): Backup;
}

/** Values at which the backups of some states show a player's optimal choices. */
export interface Witness {
  readonly values: Float64Array;
  readonly states: Iterable<number>;
}

/** What every criterion's solver ends with. */
export interface BellmanResult {
  readonly values: Float64Array;
  readonly policy: PolicyTable;
  readonly errorBound: number;
  /** The tolerance aimed for, which a lenient problem may have raised. */
  readonly tolerance: number;
  readonly bounds?: { readonly lower: Float64Array; readonly upper: Float64Array };
  /** Witnesses for the states that are backed up, for a player of this sense at this time step. */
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
  if (!lenient || provable <= tolerance) return tolerance;
  return Math.max(tolerance, Math.min(provable, MOST_LENIENT * magnitude(values)));
}
