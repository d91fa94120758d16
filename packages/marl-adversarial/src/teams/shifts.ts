/** How far, and for whom, an adversary may change what a team sees. */

import type { Box, Random } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Runtime, Tensor } from "@ballast-rl/nn";

export const shiftOptions = {
  epsilon: option(
    is.nonNegative,
    0.1,
    "Radius ε of the ℓ∞ perturbation of each observation, in the environment's units.",
  ),
  victims: option(
    is.oneOf(["all", "one"]),
    "all",
    "The agents whose observations are perturbed: all, or one that is drawn at each step.",
  ),
};

export type TeamShiftOptions = OptionsOf<typeof shiftOptions>;

/** [lanes, agents], with a 1 for one agent of each lane. */
export function oneAgentOf(nn: Runtime, shape: readonly number[], random: Random): Tensor {
  const [lanes, agents] = shape;
  const chosen = Int32Array.from({ length: lanes }, () => random.integer(agents));
  return nn.oneHot(chosen, agents);
}

/** Gives [lanes, agents, width] observations, moved by ε times the directions. */
export type Shift = (observations: Tensor, directions: Tensor, random: Random) => Tensor;

/** A shift never leaves the space, nor takes an entry further outside it than it was. */
export function shiftWithin(
  nn: Runtime,
  { low, high }: Box,
  { epsilon, victims }: Required<TeamShiftOptions>,
): Shift {
  return (observations, directions, random) => {
    const reach =
      victims === "all"
        ? epsilon
        : oneAgentOf(nn, observations.shape, random).mul(epsilon).unsqueeze(-1);
    return observations
      .add(directions.mul(reach))
      .clamp(observations.minimum(nn.tensor(low)), observations.maximum(nn.tensor(high)));
  };
}
