import type { Adversary, Row } from "../ambiguity-set.js";
import { withRoom } from "./row.js";

/**
 * How worst cases fall as nature spends more: convex, piecewise linear curves, stored end to end.
 * Each is a list of segments, steepest first.
 */
export class Curves {
  count = 0;
  /** The budget spent by each segment's end. */
  spent = new Float64Array(0);
  /** The fall per unit of budget; positive. */
  slope = new Float64Array(0);

  add(spent: number, slope: number): void {
    this.spent = withRoom(this.spent, this.count + 1);
    this.slope = withRoom(this.slope, this.count + 1);
    this.spent[this.count] = spent;
    this.slope[this.count++] = slope;
  }
}

/** Nature with a budget that can be chosen freely. */
export interface Spender {
  /** As `Adversary.worstCase`. Adds the curve from 0 to `budget` to `curves`, if given. */
  spend(row: Row, budget: number, curves?: Curves): number;
}

/** Nature with one budget for each state, to share among its actions. */
export interface SharingAdversary extends Adversary, Spender {
  readonly budgets: Float64Array;
}

export function sharesBudget(adversary: Adversary): adversary is SharingAdversary {
  return "budgets" in adversary && "spend" in adversary;
}

/** Whether a state's actions share a budget of any kind. */
export function isSRectangular(adversary: Adversary): boolean {
  return "budgets" in adversary;
}
