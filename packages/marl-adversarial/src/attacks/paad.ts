import {
  type Attack,
  type AttackDefinition,
  type NeuralPolicy,
  outputAt,
  type Scene,
} from "@ballast-rl/agents";
import { actionUnitsOf } from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import { type OptionsOf, parseOptions, withDefault } from "@ballast-rl/core-mdp/options";
import { type Tensor, where } from "@ballast-rl/nn";
import { adversaryOptions, trainAdversary } from "./adversary.js";
import { ascend, gradientAttackOptions, type Objective } from "./ascent.js";
import { chosenByFactor } from "./chosen.js";
import {
  type PreparationOptions,
  preparationOptions,
  requireGradient,
  stepsFor,
  unitBox,
} from "./preparation.js";

const paadOptions = {
  ...adversaryOptions,
  // A head start can teach a push that works only at the larger radius, so it is for a second attempt.
  headStart: withDefault(adversaryOptions.headStart, 1),
  iterations: withDefault(gradientAttackOptions.iterations, 3),
  stepSize: withDefault(gradientAttackOptions.stepSize, 0.7),
};

export type PaadAttackOptions = OptionsOf<typeof paadOptions> & PreparationOptions;

/**
 * PA-AD (Sun and others, "Who Is the Strongest Enemy? Towards Optimal and Efficient Evasion Attacks in
 * Deep RL"). A director learns by PPO which way to push a continuous action, or which discrete one to
 * bring about, and gradient steps through the policy find the perturbation that does so.
 *
 * @param env - One environment, or several alike, which is faster.
 */
export async function paadAttack(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  options: PaadAttackOptions,
): Promise<Attack> {
  const settings = parseOptions({ ...paadOptions, ...preparationOptions }, options);
  requireGradient("paad", policy);
  const { nn, choices, spec } = policy.actor;
  const role = {
    name: "paad",
    actionSpace: choices ? spec.actionSpace : unitBox(actionUnitsOf(spec.actionSpace)),
    isMasked: choices !== undefined,
    // With it the director's state is Markov, so it needs no memory of its own.
    readsMemory: true,
    initialLogStd: 0,
    shiftOf: (scene: Scene, directions: Tensor): Tensor =>
      ascend(scene, obedienceTo(scene, directions), nn.zeros(scene.observations.shape), settings),
  };
  return trainAdversary(policy, [env].flat(), role, settings);
}

/** How far a continuous action lies along a direction, or how well a discrete target leads its best rival. */
function obedienceTo(scene: Scene, directions: Tensor): Objective {
  const { actor } = scene.policy;
  const { choices } = actor;
  if (!choices) return (shift) => actor.greedy(outputAt(scene, shift)).mul(directions).sum(-1);
  const target = chosenByFactor(actor, directions);
  return (shift) => {
    const { scores, available } = choices.byFactor(outputAt(scene, shift), scene.masks);
    // Finite, so that a choice without rivals still has a gradient.
    const rival = where(available.sub(target).greater(0), scores, -1e30).max(-1);
    // Of several choices, one that is already won yields to the rest.
    return rival.sub(scores.mul(target).sum(-1)).softplus().sum(-1).neg();
  };
}

export const paadDefinition: AttackDefinition = {
  name: "paad",
  description: "Learns where to push the policy's action, and follows its gradient there",
  norms: ["linf", "l2"],
  per: "step",
  options: paadOptions,
  trains: true,
  attempts(budget) {
    if (budget.policy.actor.network.opaque) return [];
    const steps =
      budget.effort === "quick" ? Math.min(stepsFor(budget, 400), 300_000) : stepsFor(budget, 1000);
    return [{ steps }, { steps, headStart: 3 }];
  },
  create: (options, { policy, envs, random }) => paadAttack(policy, envs, { ...options, random }),
};
