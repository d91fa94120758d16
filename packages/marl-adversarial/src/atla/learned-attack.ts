import {
  type Attack,
  type AttackDefinition,
  type NeuralPolicy,
  type PpoOptions,
  ppo,
  requireFit,
} from "@ballast-rl/agents";
import { attackOptions, projected, requireVectors } from "@ballast-rl/agents/seams";
import { type Env, train } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { type PreparationOptions, preparationOptions } from "../attacks/preparation.js";
import { adversarySide } from "./sides.js";

const learnedAttackOptions = {
  ...attackOptions,
  steps: option(is.positiveWhole, 300_000, "Environment steps for which the adversary trains."),
  ppo: option(
    is.valueThat<Omit<PpoOptions, "random">>("PPO's options", (given) => given instanceof Object),
    undefined,
    "The adversary's PPO options. By default its learning rate decays from 1e-3, and it has an LSTM if the policy has memory.",
  ),
};

export type LearnedAttackOptions = OptionsOf<typeof learnedAttackOptions> & PreparationOptions;

/**
 * Trains an adversary by PPO against a policy that it can only watch: Algorithm 1 of Zhang and others,
 * "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary".
 */
export async function learnedAttack(
  policy: NeuralPolicy,
  env: Env,
  options: LearnedAttackOptions,
): Promise<Attack> {
  const settings = parseOptions({ ...learnedAttackOptions, ...preparationOptions }, options);
  const { steps, random, signal, ppo: ppoOptions, ...threat } = settings;
  requireVectors("The learned attack", env);
  requireFit(policy, env);
  const { nn, network } = policy.actor;
  const side = adversarySide(env, { memorySize: network.stateSize, policy: () => policy }, threat);
  const usual = {
    learningRate: 1e-3,
    decaySteps: steps,
    ...(network.stateSize > 0 && { memory: 64, hidden: [64], batchSize: 256 }),
  };
  // The victim's environment has a preset, which is not tuned for the adversary's task.
  const learner = ppo(nn, { ...side, id: undefined }, { ...usual, ...ppoOptions, random });
  await train(learner, { steps, signal });

  const { actor } = learner.policy();
  return {
    name: "learned",
    per: "step",
    ...threat,
    perturb({ observations, radii, notes }) {
      const features = actor.features(observations);
      const { output, state } = actor.network.forward(features, { state: notes });
      const shift = projected(actor.toEnvironment(output).mul(radii), threat.norm, radii);
      return { shift, notes: state };
    },
  };
}

export const learnedDefinition: AttackDefinition = {
  name: "learned",
  description: "An adversary that PPO trains against the policy",
  norms: ["linf", "l2"],
  per: "step",
  options: learnedAttackOptions,
  trains: true,
  create: (options, { policy, envs, random }) =>
    learnedAttack(policy, envs[0], { ...options, random }),
};
