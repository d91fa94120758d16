import { MASS_EPSILON } from "@ballast-rl/core-mdp/bellman";
import type { Divergence, Tilt } from "./divergence.js";
import { RootSearch } from "./root-search.js";
import type { ModelRow } from "./row.js";

/** Outcomes that differ by less count as equal, since their variance would underflow. */
export const NEGLIGIBLE = 1e-140;
/** A share of the budget that cannot be told from none. */
const FREE = MASS_EPSILON ** 3;

const STEEPEST = 1e305;

/** One action's row, and nature's answer to it at the multiplier `beta`. */
export class TiltedRow implements Tilt {
  readonly row: ModelRow;
  beta = 0;
  level = 0;
  size = 0;
  spent = 0;
  fall = 0;
  lowest = 0;
  nominalLevel = 0;

  readonly #divergence: Divergence;
  readonly #precision: number;
  readonly #search = new RootSearch();

  /** @param precision - The error allowed in a level, relative to the size of its terms. */
  constructor(row: ModelRow, divergence: Divergence, precision: number) {
    this.row = row;
    this.#divergence = divergence;
    this.#precision = precision;
  }

  /** The error allowed in the level: that of its sum, and what the last bits of β change. */
  get noise(): number {
    const resolution = this.fall > 0 ? 8 * Number.EPSILON * this.beta * this.fall : 0;
    return this.#precision * this.size + resolution + NEGLIGIBLE;
  }

  /** Starts on the row as it was just loaded. If it is `exact`, nature can gain nothing from it. */
  begin(exact: boolean): void {
    const { length, nominal, outcome, distribution } = this.row;
    let lowest = Infinity;
    let mean = 0;
    for (let i = 0; i < length; i++) {
      distribution[i] = nominal[i];
      mean += nominal[i] * outcome[i];
      if (outcome[i] < lowest) lowest = outcome[i];
    }
    if (exact) outcome.fill(mean, 0, length);
    this.lowest = exact ? mean : lowest;
    this.nominalLevel = mean;
  }

  /** The divergence that keeps only the lowest outcomes, beyond which there is nothing to gain. */
  mostSpent(): number {
    const { length, nominal, outcome } = this.row;
    let kept = 0;
    let dropped = 0;
    for (let i = 0; i < length; i++) {
      if (outcome[i] === this.lowest) kept += nominal[i];
      else dropped += nominal[i];
    }
    return this.#divergence.ofConditioning(dropped / kept);
  }

  tilt(beta: number): void {
    this.beta = beta;
    if (beta < Infinity) {
      this.#divergence.tilt(this.row, this.lowest, beta, this);
      // It only guides the search, which an overflow would derail.
      this.fall = Math.min(this.fall, STEEPEST);
      return;
    }
    const { length, nominal, outcome, distribution } = this.row;
    let kept = 0;
    for (let i = 0; i < length; i++) if (outcome[i] === this.lowest) kept += nominal[i];
    for (let i = 0; i < length; i++)
      distribution[i] = outcome[i] === this.lowest ? nominal[i] / kept : 0;
    this.level = this.lowest;
    this.size = Math.abs(this.lowest);
    this.spent = this.mostSpent();
    this.fall = 0;
  }

  /** Takes up to `steps` of Newton's method towards the least β whose level is at most `target`. */
  descend(target: number, budget: number, steps: number): void {
    const room = target - this.lowest;
    const untouched =
      this.nominalLevel <=
      target + (room > 0 ? 0 : this.#precision * Math.abs(target) + NEGLIGIBLE);
    if (untouched || room <= 0) {
      const beta = untouched ? 0 : Infinity;
      if (beta !== this.beta) this.tilt(beta);
      return;
    }
    // Going too far costs at most β·room. So this β is free, and it drops an infinite outcome outright.
    const least = (FREE * budget) / room;
    if (this.beta < least || this.beta === Infinity) this.tilt(least);

    const search = this.#search.restart();
    for (let step = 0; step < steps; step++) {
      const { beta, level, noise } = this;
      if (level <= target && (level >= target - noise / 2 || beta <= least)) return;
      const newton = beta + (level - target + Math.min(noise / 4, room / 2)) / this.fall;
      const retreat = step === 0 ? beta / 16 : least;
      const next = search.next(beta, level > target, newton > 0 ? newton : retreat);
      if (Number.isNaN(next)) {
        if (level > target) this.tilt(search.high);
        return;
      }
      this.tilt(Math.max(next, least));
    }
  }
}
