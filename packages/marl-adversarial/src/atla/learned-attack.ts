import type { Attack, AttackDefinition, NeuralPolicy, Scene } from "@ballast-rl/agents";
import { unitsOf } from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { type OptionsOf, parseOptions, withDefault } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { adversaryOptions, trainAdversary } from "../attacks/adversary.js";
import {
  type PreparationOptions,
  preparationOptions,
  stepsFor,
  unitBox,
} from "../attacks/preparation.js";

const learnedAttackOptions = {
  ...adversaryOptions,
  steps: withDefault(adversaryOptions.steps, 1_500_000),
};

export type LearnedAttackOptions = OptionsOf<typeof learnedAttackOptions> & PreparationOptions;

/**
 * Trains an adversary by PPO against a policy that it can only watch: Algorithm 1 of Zhang and others,
 * "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary".
 *
 * @param env - One environment, or several alike, which is faster.
 */
export async function learnedAttack(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  options: LearnedAttackOptions,
): Promise<Attack> {
  const settings = parseOptions({ ...learnedAttackOptions, ...preparationOptions }, options);
  const role = {
    name: "learned",
    actionSpace: unitBox(unitsOf(policy.actor.spec.observationSpace)),
    isMasked: false,
    readsMemory: false,
    // Most entries are then clipped, so it explores the corners of the ball, where the harm is.
    initialLogStd: 0.7,
    shiftOf: ({ radii }: Scene, directions: Tensor): Tensor => directions.clamp(-1, 1).mul(radii),
  };
  return trainAdversary(policy, [env].flat(), role, settings);
}

export const learnedDefinition: AttackDefinition = {
  name: "learned",
  description: "An adversary that PPO trains against the policy",
  norms: ["linf", "l2"],
  per: "step",
  options: learnedAttackOptions,
  trains: true,
  attempts(budget) {
    const { opaque, stateSize } = budget.policy.actor.network;
    const isQuick = budget.effort === "quick";
    const steps = stepsFor(budget, isQuick ? 400 : 1500);
    if (opaque) return [{ steps }, { steps, headStart: 1 }];
    // PA-AD is stronger, but its gradient does not reach what a policy will recall later.
    return isQuick && stateSize === 0 ? [] : [{ steps }];
  },
  create: (options, { policy, envs, random }) =>
    learnedAttack(policy, envs, { ...options, random }),
};
