import type { Actor, TeamScene } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import { Categorical, type Tensor } from "@ballast-rl/nn";

/** At a continuous action itself, the distance from it has no slope. */
const NUDGE = 1e-3;

/**
 * The signs that move each agent toward one of its actions: Equations 11 to 13 of Zhou and others,
 * with cross-entropy for their KL. For a continuous action, they reduce the squared distance.
 */
export function towardActions({ nn, spec }: Actor, scene: TeamScene, actions: Tensor): Tensor {
  const { observations, masks } = scene;
  const objective = (): Tensor => {
    const output = scene.outputAt(observations);
    return spec.actionSpace.kind === "discrete"
      ? new Categorical(output, masks).logProbability(actions).sum()
      : output.sub(actions).square().sum().neg();
  };
  return nn.grad(objective, observations).sign();
}

/** The signs that move each agent away from what it would do. */
export function awayFromGreedy(victim: Actor, scene: TeamScene, random: Random): Tensor {
  const { nn, spec } = victim;
  return nn.scope(() => {
    const own = victim.greedy(scene.outputAt(scene.observations), scene.masks);
    const from =
      spec.actionSpace.kind === "discrete" ? own : own.add(nn.normal(own.shape, random).mul(NUDGE));
    return towardActions(victim, scene, from).neg();
  });
}
