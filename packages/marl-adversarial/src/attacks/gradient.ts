/** Attacks that need only the actor, and push its action away from the one that it would have taken. */
import {
  type Attack,
  type AttackDefinition,
  type AttackOptions,
  outputAt,
  type Scene,
} from "@ballast-rl/agents";
import { attackOptions, deficitsOf, divergence, steepest } from "@ballast-rl/agents/seams";
import { parseOptions, withDefault } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { ascend, type GradientAttackOptions, gradientAttackOptions } from "./ascent.js";
import { uniformShift } from "./random.js";

const pgdOptions = {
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
      const { nn, spec } = scene.policy.actor;
      // A distance has no slope at the observation itself.
      const at =
        spec.actionSpace.kind === "box"
          ? uniformShift(scene, threat.norm, random).mul(0.1)
          : nn.zeros(scene.observations.shape);
      const departure = departureIn(scene);
      return {
        shift: steepest(
          nn.grad(() => departure(at).sum(), at),
          threat.norm,
        ).mul(scene.radii),
      };
    },
  };
}

/** Several projected steps up the same objective as `fgsmAttack`'s, from a random start. `stepSize` is 0.25 by default. */
export function pgdAttack(options: GradientAttackOptions): Attack {
  const { epsilon, units, ...ascent } = parseOptions(pgdOptions, options);
  const { norm } = ascent;
  return {
    name: "pgd",
    per: "step",
    epsilon,
    norm,
    units,
    perturb: (scene, random) => ({
      shift: ascend(scene, departureIn(scene), uniformShift(scene, norm, random), ascent),
    }),
  };
}

/**
 * Maximal action difference: it raises the KL divergence from the policy's own distribution (Zhang and
 * others, "Robust Deep Reinforcement Learning against Adversarial Perturbations on State Observations").
 */
export function madAttack(options: GradientAttackOptions): Attack {
  const { epsilon, units, ...ascent } = parseOptions(gradientAttackOptions, options);
  const { norm } = ascent;
  return {
    name: "mad",
    per: "step",
    epsilon,
    norm,
    units,
    perturb(scene, random) {
      const clean = outputAt(scene);
      const distance = (shift: Tensor): Tensor =>
        divergence(scene.policy.actor, clean, outputAt(scene, shift), scene.masks);
      return { shift: ascend(scene, distance, uniformShift(scene, norm, random), ascent) };
    },
  };
}

function departureIn(scene: Scene): (shift: Tensor) => Tensor {
  const { actor } = scene.policy;
  const space = actor.spec.actionSpace;
  const action = actor.greedy(outputAt(scene), scene.masks);
  if (space.kind === "box")
    return (shift) => actor.greedy(outputAt(scene, shift)).sub(action).square().sum(-1);
  const chosen = actor.nn.oneHot(action, space.size);
  return (shift) => deficitsOf(outputAt(scene, shift), chosen, scene.masks);
}

export const fgsmDefinition: AttackDefinition = {
  name: "fgsm",
  description: "One gradient step away from the policy's action",
  norms: ["linf", "l2"],
  per: "step",
  options: attackOptions,
  create: fgsmAttack,
};

export const pgdDefinition: AttackDefinition = {
  name: "pgd",
  description: "Ten projected gradient steps away from the policy's action",
  norms: ["linf", "l2"],
  per: "step",
  options: pgdOptions,
  create: pgdAttack,
};

export const madDefinition: AttackDefinition = {
  name: "mad",
  description: "Raises the KL divergence from the policy's own distribution",
  norms: ["linf", "l2"],
  per: "step",
  options: gradientAttackOptions,
  create: madAttack,
};
