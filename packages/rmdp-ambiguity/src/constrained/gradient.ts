import type { Mdp, Random } from "@ballast-rl/core-mdp";
import { hasActions, initialDistribution } from "@ballast-rl/core-mdp/bellman";
import type { LagrangianSettings } from "./options.js";

export interface GradientEstimate {
  /** Of the return, in each pair's logit. */
  readonly gradient: Float64Array;
  readonly return: number;
  readonly steps: number;
}

/**
 * Plays a batch of episodes in `kernel`, and estimates a softmax policy's return and its gradient,
 * Σ γᵗ·advantage·∇ ln π.
 *
 * Without a critic, the advantage is the return from that step on, less its state's value: the
 * discounted sum of the TD errors that follow. `values` stand in for whatever the horizon cuts off.
 * With a `criticStep`, it is the TD error alone, and `values` is a critic that moves by that share of each.
 */
export function sampleGradient(
  kernel: Mdp,
  policy: Float64Array,
  values: Float64Array,
  { discount, horizon, batchEpisodes, criticStep }: LagrangianSettings,
  random: Random,
): GradientEstimate {
  const { pairStart, rowStart, successor, probability, reward } = kernel;
  const initial = initialDistribution(kernel);
  const gradient = new Float64Array(policy.length);
  const [states, pairs] = [new Int32Array(horizon), new Int32Array(horizon)];
  const errors = new Float64Array(horizon);
  const carried = criticStep === undefined ? 1 : 0;
  let [total, steps] = [0, 0];

  for (let episode = 0; episode < batchEpisodes; episode++) {
    let state = random.categorical(initial);
    const firstValue = values[state];
    let length = 0;
    for (let weight = 1; length < horizon && hasActions(kernel, state); weight *= discount) {
      const pair = random.categorical(policy, pairStart[state], pairStart[state + 1]);
      const t = random.categorical(probability, rowStart[pair], rowStart[pair + 1]);
      const error = reward[t] + discount * values[successor[t]] - values[state];
      if (criticStep !== undefined) values[state] += criticStep * error;
      states[length] = state;
      pairs[length] = pair;
      errors[length++] = weight * error;
      state = successor[t];
    }

    let advantage = 0;
    for (let time = length - 1; time >= 0; time--) {
      advantage = errors[time] + carried * advantage;
      gradient[pairs[time]] += advantage / batchEpisodes;
      for (let pair = pairStart[states[time]]; pair < pairStart[states[time] + 1]; pair++)
        gradient[pair] -= (advantage * policy[pair]) / batchEpisodes;
    }
    total += firstValue + carried * advantage;
    // An episode that starts at its end still counts, so that training always moves on.
    steps += Math.max(1, length);
  }
  return { gradient, return: total / batchEpisodes, steps };
}
