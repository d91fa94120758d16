import { type Checkpoint, checkpointOf, joinedState, type Settable } from "@ballast-rl/core-mdp";
import { concat, type Tensor, where } from "@ballast-rl/nn";
import { RunningMoments } from "../experience/moments.js";
import type { Actor } from "../policy/actor.js";
import type { Network } from "../policy/network.js";
import { generalizedAdvantages } from "./advantages.js";
import type { PpoOptions } from "./options.js";
import type { RolloutBuffer } from "./rollout-buffer.js";
import { CRITIC_CONTEXT } from "./seams.js";

/** What a rollout was worth, with a first axis of its rows. */
export interface AdvantageEstimates {
  readonly features: Tensor;
  /** The features and then any context, if the critic is told more than the actor. */
  readonly criticInputs?: Tensor | undefined;
  readonly advantages: Tensor;
  /** The critic's targets. */
  readonly returns: Tensor;
  /** A recurrent critic's, before each step. */
  readonly criticMemories: Tensor | undefined;
}

interface AdvantageEstimator {
  /** Of the rollout that has just filled the buffer. */
  estimate(): AdvantageEstimates;
  /** What 1 of the critic's values is in units of reward. */
  rewardScale(): number;
  readonly state: Settable<Checkpoint>;
}

/** Generalised advantage estimation with the critic, on rewards that may be normalised. */
export function advantageEstimator(
  actor: Actor,
  critic: Network,
  rollout: RolloutBuffer,
  { discount, lambda, normalizeRewards }: Required<PpoOptions>,
): AdvantageEstimator {
  const { nn } = actor;
  const { columns, rows, envCount } = rollout;
  const { stateSize } = critic;
  /** The critic's, for each environment. */
  const memory = new Float32Array(envCount * stateSize);
  /** Each environment's discounted sum of rewards so far, whose deviation scales them. */
  const discounted = new Float64Array(envCount);
  const moments = new RunningMoments(1);

  function scaledRewards(): Float32Array {
    const sums = Float64Array.from(columns.rewards, (reward, row) => {
      const env = row % envCount;
      discounted[env] = reward + (columns.starts[row] ? 0 : discount * discounted[env]);
      return discounted[env];
    });
    moments.add(sums);
    const { std, clip } = moments;
    return columns.rewards.map((reward) => Math.min(Math.max(reward / std[0], -clip), clip));
  }

  const contexts: Float32Array | undefined = rollout.extras[CRITIC_CONTEXT];

  /** What the critic sees of some rows' observations, or of their successors. */
  function inputsOf(observations: Tensor, start: number): Tensor {
    const features = actor.features(observations);
    if (!contexts) return features;
    const [[count], width] = [features.shape, contexts.length / rows];
    const own = contexts.subarray(start * width, (start + count) * width);
    return concat([features, nn.tensor(own, [count, width])], -1);
  }

  function estimate(): AdvantageEstimates {
    const [values, nextValues] = [new Float32Array(rows), new Float32Array(rows)];
    const memories = new Float32Array(rows * stateSize);
    // Without memory, every step can be valued at once.
    const count = stateSize > 0 ? envCount : rows;
    for (let start = 0; start < rows; start += count) {
      nn.scope(() => {
        const [now, next, starts] = (["observations", "nextObservations", "starts"] as const).map(
          (name) => rollout.tensorOf(name, start, count) as Tensor,
        );
        const before =
          stateSize > 0 ? where(starts, 0, nn.tensor(memory, [count, stateSize])) : undefined;
        const { output, state } = critic.forward(inputsOf(now, start), { state: before });
        const ahead = critic.forward(inputsOf(next, start), { state }).output;
        values.set(output.toArray(), start);
        nextValues.set(ahead.toArray(), start);
        if (before) memories.set(before.toArray(), start * stateSize);
        if (state) memory.set(state.toArray());
      });
    }

    const rewards = normalizeRewards ? scaledRewards() : columns.rewards;
    const trajectories = { ...columns, rewards, values, nextValues };
    const advantages = nn.tensor(generalizedAdvantages(trajectories, envCount, discount, lambda));
    const observations = rollout.tensorOf("observations") as Tensor;
    return {
      features: actor.features(observations),
      criticInputs: contexts && inputsOf(observations, 0),
      advantages,
      returns: advantages.add(nn.tensor(values)),
      criticMemories: stateSize > 0 ? nn.tensor(memories, [rows, stateSize]) : undefined,
    };
  }

  const own = checkpointOf({ memory, discounted }, {}, []);
  return {
    estimate,
    rewardScale: () => (normalizeRewards ? moments.std[0] : 1),
    state: joinedState({ own, moments: moments.state }),
  };
}
