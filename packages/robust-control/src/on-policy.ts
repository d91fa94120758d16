/** What the methods over PPO share. */
import type { NeuralLearner } from "@ballast-rl/agents";
import type { AdvantageEstimates } from "@ballast-rl/agents/seams";
import { type Checkpoint, checkpointOf, joinedState, type Settable } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";

/** The critic's targets are its values plus the advantages, so they change alike. */
export function lowered(estimates: AdvantageEstimates, by: Tensor): AdvantageEstimates {
  return {
    ...estimates,
    advantages: estimates.advantages.sub(by),
    returns: estimates.returns.sub(by),
  };
}

/** A learner, with a method's own metrics and the other parts of its state. */
export function extended(
  base: NeuralLearner,
  latest: Record<string, number>,
  parts: Readonly<Record<string, Settable<Checkpoint> | undefined>>,
): NeuralLearner {
  return {
    get steps() {
      return base.steps;
    },
    advanceTo: base.advanceTo,
    policy: base.policy,
    metrics: () => ({ ...base.metrics(), ...latest }),
    state: joinedState({ base: base.state, ...parts, own: checkpointOf({}, latest, []) }),
  };
}
