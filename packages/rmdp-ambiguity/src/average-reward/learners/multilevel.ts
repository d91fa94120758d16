import type { Random, Step } from "@ballast-rl/core-mdp";
import type { Batch } from "./batch.js";

interface Levels {
  /** Ψ: the probability of stopping at each level. */
  readonly stopChance: number;
  readonly maxLevel: number;
}

/**
 * The multilevel estimate of a worst case (equation 191). From 2^(N+1) draws at a random level N,
 *
 *     σ̂ = σ(first) + [σ(all) − (σ(even) + σ(odd))/2] / P(N).
 *
 * The corrections telescope, so its mean is that of 2^(maxLevel+1) draws, for far fewer on average.
 */
export class MultilevelEstimator {
  readonly #levels: Levels;
  readonly #first: Batch;
  readonly #all: Batch;
  readonly #halves: readonly [even: Batch, odd: Batch];

  constructor(levels: Levels, newBatch: () => Batch) {
    this.#levels = levels;
    this.#first = newBatch();
    this.#all = newBatch();
    this.#halves = [newBatch(), newBatch()];
  }

  drawLevel(random: Random): number {
    const { stopChance, maxLevel } = this.#levels;
    let level = 0;
    while (level < maxLevel && random.uniform() >= stopChance) level++;
    return level;
  }

  estimate(
    level: number,
    draw: () => Pick<Step<number>, "observation" | "reward">,
    values: Float64Array,
  ): number {
    const { stopChance, maxLevel } = this.#levels;
    const [even, odd] = this.#halves;
    for (const batch of [this.#first, this.#all, even, odd]) batch.clear();
    for (let i = 0; i < 2 << level; i++) {
      const { observation, reward } = draw();
      if (i === 0) this.#first.add(observation, reward);
      this.#all.add(observation, reward);
      this.#halves[i % 2].add(observation, reward);
    }
    // The top level also has the probability of all those above it, which the paper leaves out.
    const probability = (level < maxLevel ? stopChance : 1) * (1 - stopChance) ** level;
    const correction =
      this.#all.worstTarget(values) - (even.worstTarget(values) + odd.worstTarget(values)) / 2;
    return this.#first.worstTarget(values) + correction / probability;
  }
}
