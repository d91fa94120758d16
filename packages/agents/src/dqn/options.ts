import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import { offPolicyOptions } from "../off-policy/options.js";
import type { Seeded } from "../options.js";

/** The options of DQN, for a method that builds on it to spread. */
export const dqnOptions = {
  ...offPolicyOptions,
  hidden: withDefault(offPolicyOptions.hidden, [64, 64]),
  batchSize: withDefault(offPolicyOptions.batchSize, 64),
  double: option(
    is.boolean,
    true,
    "Use Double DQN: the online network chooses the action that the target network values.",
  ),
  targetEvery: option(is.positiveWhole, 1, "Gradient steps between updates of the target network."),
  explorationSteps: option(
    is.positiveWhole,
    10_000,
    "The step by which ε of ε-greedy exploration has decayed from 1 to finalExploration.",
  ),
  finalExploration: option(is.share, 0.05, "Final probability ε of a random action."),
  huberDelta: option(
    is.positive,
    1,
    "Threshold δ of the Huber loss. A small one underweights rare failures.",
  ),
  maxGradientNorm: option(is.positive, 10, "The norm to which gradients are clipped."),
};

export type DqnOptions = OptionsOf<typeof dqnOptions> & Seeded;
