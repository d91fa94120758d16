import { type Checkpoint, checkpointOf, type Settable } from "@ballast-rl/core-mdp";
import type { Operand, Runtime, Tensor } from "@ballast-rl/nn";
import { generalizedAdvantages } from "../ppo/advantages.js";
import type { TeamBatch } from "./batch.js";
import type { TeamEpisode } from "./episode.js";

/** A team's targets, in units of the root mean square of all the discounted returns that it has seen. */
export class LambdaReturns {
  readonly state: Settable<Checkpoint>;
  readonly #nn: Runtime;
  readonly #discount: number;
  readonly #lambda: number;
  readonly #sums = { squares: 0, count: 0 };

  constructor(nn: Runtime, { discount, lambda }: { discount: number; lambda: number }) {
    this.#nn = nn;
    this.#discount = discount;
    this.#lambda = lambda;
    this.state = checkpointOf({}, this.#sums, []);
  }

  observe(episodes: readonly TeamEpisode[]): void {
    for (const { length, columns } of episodes) {
      let returnToGo = 0;
      for (let step = length - 1; step >= 0; step--) {
        returnToGo = columns.rewards.values[step] + this.#discount * returnToGo;
        this.#sums.squares += returnToGo ** 2;
      }
      this.#sums.count += length;
    }
  }

  /**
   * Gₜ = rₜ + γ[(1 − λ) Vₜ₊₁ + λ Gₜ₊₁], from [steps, lanes] values. A time limit leaves the last value in.
   *
   * @param bonus - Joins each reward, and is already in the targets' units.
   */
  targets({ rewards, continues, live }: TeamBatch, estimates: Tensor, bonus: Operand = 0): Tensor {
    const { squares, count } = this.#sums;
    const [, lanes] = live.shape;
    const values = estimates.toArray();
    const nextValues = new Float32Array(values.length);
    nextValues.set(values.subarray(lanes));
    const steps = {
      rewards: rewards
        .div(Math.sqrt(squares / count) || 1)
        .add(bonus)
        .toArray(),
      continues: continues.toArray(),
      values,
      nextValues,
      // Nothing is carried back from a final row.
      starts: live.equal(0).toArray(),
    };
    const advantages = generalizedAdvantages(steps, lanes, this.#discount, this.#lambda);
    return this.#nn.tensor(
      advantages.map((advantage, i) => advantage + values[i]),
      live.shape,
    );
  }
}
