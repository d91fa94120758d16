/** Attacks that need only the actor, and push its action away from the one that it would have taken. */

import { type Attack, type AttackOptions, outputAt, type Scene } from "@ballast-rl/agents";
import { attackOptions, deficitsOf, divergence, steepest } from "@ballast-rl/agents/seams";
import { parseOptions, withDefault } from "@ballast-rl/core-mdp/options";
import {
  type AscentSettings,
  ascend,
  type GradientAttackOptions,
  gradientAttackOptions,
  type Objective,
} from "./ascent.js";
import { chosenByFactor } from "./chosen.js";
import { uniformShift } from "./random.js";

export const pgdOptions = {
  ...gradientAttackOptions,
  stepSize: withDefault(gradientAttackOptions.stepSize, 0.25),
};

/**
 * One step to the ball's edge (Goodfellow, Shlens and Szegedy, "Explaining and Harnessing Adversarial
 * Examples"), up the cross-entropy of a discrete action or the distance from a continuous one.
 */
export function fgsmAttack(options: AttackOptions): Attack {
  const threat = parseOptions(attackOptions, options);
  return {
    name: "fgsm",
    per: "step",
    ...threat,
    perturb(scene, random) {
      const { nn, choices } = scene.policy.actor;
      // A distance has no slope at the observation itself.
      const at = choices
        ? nn.zeros(scene.observations.shape)
        : uniformShift(scene, threat.norm, random).mul(0.1);
      const departure = departureIn(scene);
      const gradient = nn.grad(() => departure(at).sum(), at);
      return { shift: steepest(gradient, threat.norm).mul(scene.radii) };
    },
  };
}

/** Several projected steps up the same objective as `fgsmAttack`'s, from a random start. `stepSize` is 0.25 by default. */
export function pgdAttack(options: GradientAttackOptions): Attack {
  return ascentAttack("pgd", parseOptions(pgdOptions, options), departureIn);
}

/**
 * Maximal action difference: it raises the KL divergence from the policy's own distribution (Zhang and
 * others, "Robust Deep Reinforcement Learning against Adversarial Perturbations on State Observations").
 */
export function madAttack(options: GradientAttackOptions): Attack {
  return ascentAttack("mad", parseOptions(gradientAttackOptions, options), (scene) => {
    const clean = outputAt(scene);
    return (shift) => divergence(scene.policy.actor, clean, outputAt(scene, shift), scene.masks);
  });
}

function ascentAttack(
  name: string,
  settings: AscentSettings,
  objectiveIn: (scene: Scene) => Objective,
): Attack {
  const { epsilon, norm, units } = settings;
  const perturb: Attack["perturb"] = (scene, random) => ({
    shift: ascend(scene, objectiveIn(scene), uniformShift(scene, norm, random), settings),
  });
  return { name, per: "step", epsilon, norm, units, perturb };
}

function departureIn(scene: Scene): Objective {
  const { actor } = scene.policy;
  const { choices } = actor;
  const action = actor.greedy(outputAt(scene), scene.masks);
  if (!choices) return (shift) => actor.greedy(outputAt(scene, shift)).sub(action).square().sum(-1);
  const chosen = chosenByFactor(actor, action);
  return (shift) => {
    const { scores, available } = choices.byFactor(outputAt(scene, shift), scene.masks);
    // Of several choices, the one that is nearest to changing.
    return deficitsOf(scores, chosen, available).max(-1);
  };
}
