import { type Checkpoint, checkpointOf, joinedState, type Settable } from "@ballast-rl/core-mdp";
import { type Tensor, where } from "@ballast-rl/nn";
import { RunningMoments } from "../experience/moments.js";
import type { Actor } from "../policy/actor.js";
import type { Network } from "../policy/network.js";
import { generalizedAdvantages } from "./advantages.js";
import type { PpoOptions } from "./options.js";
import type { RolloutBuffer } from "./rollout-buffer.js";

/** What a rollout was worth, with a first axis of its rows. */
export interface AdvantageEstimates {
  readonly features: Tensor;
  readonly advantages: Tensor;
  /** The critic's targets. */
  readonly returns: Tensor;
  /** A recurrent critic's, before each step. */
  readonly criticMemories: Tensor | undefined;
}

/** Judges each finished rollout by the critic. */
export class AdvantageEstimator {
  readonly state: Settable<Checkpoint>;
  readonly #actor: Actor;
  readonly #critic: Network;
  readonly #rollout: RolloutBuffer;
  readonly #settings: Required<PpoOptions>;
  /** The critic's, for each environment. */
  readonly #memory: Float32Array;
  /** Each environment's discounted sum of rewards so far, whose deviation scales them. */
  readonly #discounted: Float64Array;
  readonly #moments = new RunningMoments(1);

  constructor(
    actor: Actor,
    critic: Network,
    rollout: RolloutBuffer,
    settings: Required<PpoOptions>,
  ) {
    this.#actor = actor;
    this.#critic = critic;
    this.#rollout = rollout;
    this.#settings = settings;
    this.#memory = new Float32Array(rollout.envCount * critic.stateSize);
    this.#discounted = new Float64Array(rollout.envCount);
    const own = checkpointOf({ memory: this.#memory, discounted: this.#discounted }, {}, []);
    this.state = joinedState({ own, moments: this.#moments.state });
  }

  /** What 1 of the critic's values is in units of reward. */
  get rewardScale(): number {
    return this.#settings.normalizeRewards ? this.#moments.std[0] : 1;
  }

  appraise(): AdvantageEstimates {
    const { nn } = this.#actor;
    const { columns, rows, envCount } = this.#rollout;
    const { stateSize } = this.#critic;
    const [values, nextValues] = [new Float32Array(rows), new Float32Array(rows)];
    const memories = new Float32Array(rows * stateSize);
    // Without memory, every step can be judged at once.
    const count = stateSize > 0 ? envCount : rows;
    for (let start = 0; start < rows; start += count) {
      nn.scope(() => {
        const [now, next, starts] = (["observations", "nextObservations", "starts"] as const).map(
          (name) => this.#rollout.tensorOf(name, start, count) as Tensor,
        );
        const before =
          stateSize > 0 ? where(starts, 0, nn.tensor(this.#memory, [count, stateSize])) : undefined;
        const { output, state } = this.#critic.forward(this.#actor.features(now), {
          state: before,
        });
        const ahead = this.#critic.forward(this.#actor.features(next), { state }).output;
        values.set(output.toArray(), start);
        nextValues.set(ahead.toArray(), start);
        if (before) memories.set(before.toArray(), start * stateSize);
        if (state) this.#memory.set(state.toArray());
      });
    }

    const { discount, lambda, normalizeRewards } = this.#settings;
    const rewards = normalizeRewards ? this.#scaledRewards() : columns.rewards;
    const advantages = nn.tensor(
      generalizedAdvantages(
        { ...columns, rewards, values, nextValues },
        envCount,
        discount,
        lambda,
      ),
    );
    return {
      features: this.#actor.features(this.#rollout.tensorOf("observations") as Tensor),
      advantages,
      returns: advantages.add(nn.tensor(values)),
      criticMemories: stateSize > 0 ? nn.tensor(memories, [rows, stateSize]) : undefined,
    };
  }

  #scaledRewards(): Float32Array {
    const {
      columns: { rewards, starts },
      envCount,
    } = this.#rollout;
    const discounted = this.#discounted;
    const sums = Float64Array.from(rewards, (reward, row) => {
      const env = row % envCount;
      discounted[env] = reward + (starts[row] ? 0 : this.#settings.discount * discounted[env]);
      return discounted[env];
    });
    this.#moments.add(sums);
    const {
      std: [deviation],
      clip,
    } = this.#moments;
    return rewards.map((reward) => Math.min(Math.max(reward / deviation, -clip), clip));
  }
}
