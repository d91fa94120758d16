import erfcinv from "@stdlib/math-base-special-erfcinv";

/** An estimate with its two-sided confidence interval. */
export interface Bounded {
  readonly estimate: number;
  readonly lower: number;
  readonly upper: number;
}

/**
 * The first-order error of an estimate, gathered from independent sources.
 *
 * A sample without a rare loss has no variance to show for it. So each bound also allows for one
 * more observation, of the most harmful plausible kind, with an exponential weight. That is how Fay
 * and Feuer's gamma interval treats a weighted sum of counts, and with one source it is close to Clopper and Pearson's.
 */
export class SamplingError {
  #variance = 0;
  /** The third cumulant under the Bayesian bootstrap. */
  #skew = 0;
  readonly #exposure = [0, 0];
  readonly #slack = [0, 0];

  /** A mean of `count` values, given the sums of the squares and cubes of their distances from it. */
  addMean(count: number, squares: number, cubes: number): void {
    if (count < 2 || count === Infinity) return;
    this.#variance += squares / (count * (count - 1));
    this.#skew += (2 * cubes) / count ** 3;
  }

  addVariance(variance: number): void {
    this.#variance += variance;
  }

  /** One more observation could move the estimate this far down, or up. */
  expose(down: number, up: number): void {
    this.#exposure[0] = Math.max(this.#exposure[0], down);
    this.#exposure[1] = Math.max(this.#exposure[1], up);
  }

  /** A part of the estimate has no data behind it, and may be this much too high, or too low. */
  concede(down: number, up: number): void {
    this.#slack[0] += down;
    this.#slack[1] += up;
  }

  around(estimate: number, confidence: number): Bounded {
    const z = Math.SQRT2 * erfcinv(1 - confidence);
    const [down, up] = [-1, 1].map((direction, side) => {
      const exposure = this.#exposure[side];
      const deviation = Math.sqrt(this.#variance + exposure ** 2);
      const skewness = (direction * this.#skew + 2 * exposure ** 3) / deviation ** 3 || 0;
      // Cornish and Fisher's quantile, used only where it widens the interval.
      const quantile = z + (Math.min(2, Math.max(0, skewness)) * Math.max(0, z * z - 1)) / 6;
      return Math.max(0, exposure + quantile * deviation) + this.#slack[side];
    });
    return { estimate, lower: estimate - down, upper: estimate + up };
  }
}
