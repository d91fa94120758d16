import {
  type Attack,
  type AttackOptions,
  type NeuralPolicy,
  type PpoOptions,
  ppo,
  requireFit,
} from "@ballast-rl/agents";
import { attackOptions, projected } from "@ballast-rl/agents/seams";
import { type Env, train } from "@ballast-rl/core-mdp";
import { parseOptions, positiveWhole } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { type PreparationOptions, preparationEntries } from "../attacks/preparation.js";
import { requireVectors } from "../attacks/require-vectors.js";
import { adversarySide } from "./sides.js";

export interface LearnedAttackOptions extends AttackOptions, PreparationOptions {
  /** Of the environment. @defaultValue 300,000 */
  readonly steps?: number;
  /** The adversary's. @defaultValue A learning rate of 1e-3 that decays, and memory if the policy has any */
  readonly ppo?: Omit<PpoOptions, "random">;
}

const schema = {
  ...attackOptions,
  ...preparationEntries,
  steps: v.optional(positiveWhole, 300_000),
  ppo: v.optional(v.record(v.string(), v.unknown(), "PPO's options")),
};

/**
 * Trains an adversary by PPO against a policy that it can only watch: Algorithm 1 of Zhang and others,
 * "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary".
 */
export async function learnedAttack(
  policy: NeuralPolicy,
  env: Env,
  options: LearnedAttackOptions,
): Promise<Attack> {
  const { steps, random, signal, ppo: _, ...threat } = parseOptions(schema, options);
  requireVectors("The learned attack", env);
  requireFit(policy, env);
  const { nn, network } = policy.actor;
  const side = adversarySide(env, { memorySize: network.stateSize, policy: () => policy }, threat);
  const usual = {
    learningRate: 1e-3,
    decaySteps: steps,
    ...(network.stateSize > 0 && { memory: 64, hidden: [64], batchSize: 256 }),
  };
  const learner = ppo(nn, side, { ...usual, ...options.ppo, random });
  await train(learner, { steps, signal });

  const { actor } = learner.policy();
  return {
    name: "learned",
    per: "step",
    ...threat,
    perturb({ observations, radii, notes }) {
      const { output, state } = actor.network.forward(actor.features(observations), {
        state: notes,
      });
      return {
        shift: projected(actor.toEnvironment(output).mul(radii), threat.norm, radii),
        notes: state,
      };
    },
  };
}
