import type { Attack, AttackOptions, Norm, Scene } from "@ballast-rl/agents";
import { attackOptions, steepest } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";

/** A uniform draw from the ball: what every other attack should beat. */
export function randomAttack(options: AttackOptions): Attack {
  const threat = parseOptions(attackOptions, options);
  return {
    name: "random",
    per: "step",
    ...threat,
    perturb: (scene, random) => ({ shift: uniformShift(scene, threat.norm, random) }),
  };
}

export function uniformShift(
  { policy, observations, radii }: Scene,
  norm: Norm,
  random: Random,
): Tensor {
  const { nn } = policy.actor;
  const { shape } = observations;
  if (norm === "linf") return nn.uniform(shape, random).mul(2).sub(1).mul(radii);
  const depths = nn.uniform(radii.shape, random).pow(1 / shape[1]);
  return steepest(nn.normal(shape, random), "l2").mul(depths.mul(radii));
}
