/** Attacks that need only the actor, and push its action away from the one that it would have taken. */
import { type Attack, type AttackOptions, outputAt, type Scene } from "@ballast-rl/agents";
import { deficitsOf } from "@ballast-rl/agents/internal";
import { attackOptions, steepest } from "@ballast-rl/agents/seams";
import { parseOptions, positiveNumber } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import * as v from "valibot";
import { ascend, type GradientAttackOptions, gradientSchema } from "./ascent.js";
import { divergence } from "./divergence.js";
import { uniformShift } from "./random.js";

const fgsmSchema = attackOptions;
const pgdSchema = {
  ...gradientSchema,
  stepSize: v.optional(positiveNumber, 0.25),
};

/**
 * One step to the ball's edge (Goodfellow, Shlens and Szegedy, "Explaining and Harnessing Adversarial
 * Examples"), up the cross-entropy of a discrete action or the distance from a continuous one.
 */
export function fgsmAttack(options: AttackOptions): Attack {
  const threat = parseOptions(fgsmSchema, options);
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

/** Several projected steps up the same objective as `fgsmAttack`'s, from a random start. */
export function pgdAttack(options: GradientAttackOptions): Attack {
  const { epsilon, units, ...ascent } = parseOptions(pgdSchema, options);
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
  const { epsilon, units, ...ascent } = parseOptions(gradientSchema, options);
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
