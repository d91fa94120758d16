/** Trains an adversary by PPO against a fixed policy, whose loss is its reward. */

import {
  type Attack,
  type NeuralPolicy,
  type PpoOptions,
  requireFit,
  type Scene,
} from "@ballast-rl/agents";
import {
  attackOptions,
  ppoLearner,
  ppoOptions,
  projected,
  requireVectors,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { type Env, type Space, train } from "@ballast-rl/core-mdp";
import { is, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { concat, type Tensor } from "@ballast-rl/nn";
import { headStartOption, type PreparationOptions, trainingEpsilon } from "./preparation.js";
import { victimLanes } from "./victim-lanes.js";

export const adversaryOptions = {
  ...attackOptions,
  steps: option(is.positiveWhole, 500_000, "Environment steps for which the adversary trains."),
  headStart: headStartOption,
  ppo: option(
    is.valueThat<Omit<PpoOptions, "random">>("PPO's options", (given) => given instanceof Object),
    undefined,
    "The adversary's PPO options. By default its learning rate decays from 1e-3, its discount is 0.997 and its λ is 0.97.",
  ),
};

type AdversarySettings = SettingsOf<typeof adversaryOptions> & PreparationOptions;

/** What an adversary chooses, and how that becomes a perturbation. */
export interface AdversaryRole {
  readonly name: string;
  readonly actionSpace: Space;
  /** Whether it chooses among the victim's own actions, and so under their masks. */
  readonly isMasked: boolean;
  /** Whether it sees the victim's memory. Otherwise it has an LSTM, if the victim has any. */
  readonly readsMemory: boolean;
  readonly initialLogStd: number;
  shiftOf(scene: Scene, choices: Tensor): Tensor;
}

/** Steps in a rollout of all environments together. A short training has shorter ones, so that it still has many. */
const ROLLOUT = { most: 2048, least: 128, count: 50 };

export async function trainAdversary(
  policy: NeuralPolicy,
  envs: readonly Env[],
  role: AdversaryRole,
  { steps, headStart, ppo, random, signal, epsilon, norm, units }: AdversarySettings,
): Promise<Attack> {
  const { name, readsMemory, isMasked } = role;
  for (const env of envs) {
    requireVectors(`The ${name} attack`, env);
    requireFit(policy, env);
  }
  const { nn, network } = policy.actor;
  const shiftOf = (scene: Scene, choices: Tensor): Tensor =>
    projected(role.shiftOf(scene, choices), norm, scene.radii);
  const victim = victimLanes(policy, envs, { ...role, shiftOf }, units, random.split("victim"));

  const rows = Math.min(ROLLOUT.most, Math.max(ROLLOUT.least, steps / ROLLOUT.count));
  const usual = {
    // A multiple of the LSTM's sequences.
    rolloutSteps: 16 * Math.ceil(rows / envs.length / 16),
    batchSize: Math.max(64, Math.round(rows / 8)),
    learningRate: 1e-3,
    decaySteps: steps,
    // The return is undiscounted. A shorter view slows a robot down where it could have tripped it.
    discount: 0.997,
    lambda: 0.97,
    initialLogStd: role.initialLogStd,
    ...(network.stateSize > 0 && !readsMemory && { memory: 64, hidden: [64] }),
  };
  const learner = ppoLearner(
    nn,
    victim.lanes,
    settingsOf(ppoOptions, { ...usual, ...ppo, random }),
    {
      beforeStep(choices): void {
        victim.decide(choices, trainingEpsilon(epsilon, headStart, learner.steps / steps));
      },
    },
  );
  await train(learner, { steps, signal });

  const { actor } = learner.policy();
  return {
    name,
    per: "step",
    epsilon,
    norm,
    units,
    perturb(scene) {
      const { observations, memory, masks, notes } = scene;
      const view =
        readsMemory && network.stateSize > 0
          ? concat(
              [observations, memory ?? nn.zeros([observations.shape[0], network.stateSize])],
              -1,
            )
          : observations;
      const { output, state } = actor.network.forward(actor.features(view), { state: notes });
      const choices = actor.greedy(output, isMasked ? masks : undefined);
      return { shift: shiftOf(scene, choices), notes: state };
    },
  };
}
