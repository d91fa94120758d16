/** What the methods over PPO share. */
import type { NeuralLearner } from "@ballast-rl/agents";
import { type Appraisal, joinedState } from "@ballast-rl/agents/internal";
import type { Checkpoint, Settable } from "@ballast-rl/core-mdp";
import { checkpointOf } from "@ballast-rl/core-mdp/internal";
import type { Tensor } from "@ballast-rl/nn";

/** The critic's targets are its values plus the advantages, so they change alike. */
export function lowered(appraisal: Appraisal, by: Tensor): Appraisal {
  return {
    ...appraisal,
    advantages: appraisal.advantages.sub(by),
    returns: appraisal.returns.sub(by),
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
