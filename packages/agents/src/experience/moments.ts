import { type Checkpoint, checkpointOf, type Settable, type Space } from "@ballast-rl/core-mdp";
import type { Normalizer } from "../policy/spec.js";

/** The weight of a first guess of mean 0 and variance 1, which keeps early deviations above 0. */
const PRIOR = 1e-4;
const LEAST_VARIANCE = 1e-8;

/** The running mean and deviation of vectors, by Welford's method. */
export class RunningMoments implements Normalizer {
  readonly mean: Float64Array;
  readonly std: Float64Array;
  readonly clip = 10;
  readonly state: Settable<Checkpoint>;
  readonly #squares: Float64Array;
  readonly #counts = { count: PRIOR };

  constructor(width: number) {
    this.mean = new Float64Array(width);
    this.std = new Float64Array(width).fill(1);
    this.#squares = new Float64Array(width).fill(PRIOR);
    this.state = checkpointOf(
      { mean: this.mean, std: this.std, squares: this.#squares },
      this.#counts,
      [],
    );
  }

  /** Takes in one vector, or several end to end. */
  add(rows: ArrayLike<number>): void {
    const { mean, std } = this;
    for (let start = 0; start < rows.length; start += mean.length) {
      const count = ++this.#counts.count;
      for (let i = 0; i < mean.length; i++) {
        const gap = rows[start + i] - mean[i];
        mean[i] += gap / count;
        this.#squares[i] += gap * (rows[start + i] - mean[i]);
      }
    }
    for (let i = 0; i < std.length; i++)
      std[i] = Math.sqrt(this.#squares[i] / this.#counts.count + LEAST_VARIANCE);
  }
}

/** Moments for a space's observations, if they are wanted. One-hot ones need none. */
export function momentsFor(space: Space, wanted: boolean): RunningMoments | undefined {
  return wanted && space.kind === "box" ? new RunningMoments(space.low.length) : undefined;
}
