import { size } from "../component";
import { blank, copy, Floats, floats } from "../memory";
import { trivialBound } from "../proof";
import { greater, lesser } from "../vectors";

/** Values, and on each side a bound and the values at which a player's greedy choices are safe. */
export class Bracket {
  values!: Floats;
  lower!: Floats;
  upper!: Floats;
  provesLower!: boolean;
  provesUpper!: boolean;
  /** How much further each value can be wrong, by rounding: in all, and as a share of itself. */
  rounding!: f64;
  relativeRounding!: f64;
  error!: f64;
  /** Whether rounding allows little better. */
  isTightest!: boolean;

  static of(count: i32): Bracket {
    const bracket = blank<Bracket>();
    bracket.values = floats(count);
    bracket.lower = floats(count);
    bracket.upper = floats(count);
    return bracket;
  }

  become(other: Bracket): void {
    copy(this.lower, other.lower, size);
    copy(this.upper, other.upper, size);
    this.provesLower = other.provesLower;
    this.provesUpper = other.provesUpper;
    this.rounding = other.rounding;
    this.relativeRounding = other.relativeRounding;
    this.isTightest = false;
  }

  widest(side: f64): f64 {
    let widest: f64 = 0;
    for (let k = 0; k < size; k++) widest = greater(widest, this.gap(k, side));
    return widest;
  }

  /** How far the truth can be from a value, on one side. */
  gap(k: i32, side: f64): f64 {
    const value = this.values[k];
    const most = side * (trivialBound(side) - value);
    if (!(side > 0 ? this.provesUpper : this.provesLower)) return most;
    const bound = side > 0 ? this.upper[k] : this.lower[k];
    return lesser(
      most,
      side * (bound - value) + this.rounding + this.relativeRounding * abs(value),
    );
  }
}
