import type { Mdp, PolicyTable, Random } from "@ballast-rl/core-mdp";
import { garnet } from "@ballast-rl/core-mdp/domains";
import { type AmbiguitySet, namedBall } from "@ballast-rl/rmdp-ambiguity";
import {
  type BallOptions,
  evaluateAverage,
  solveAverage,
} from "@ballast-rl/rmdp-ambiguity/average-reward";

export const GARNET_DEVIATION =
  "The paper does not give its Garnet's distributions. Ours has 20 states and 8 actions, rows in proportion to |N(1, 1)|, and rewards from N(0.5, 0.2²) clipped to [0, 1]. Each seed draws another.";

export const GAP = "Robust gain lost to the best policy";

type Ball = { [Name in keyof BallOptions]-?: NonNullable<BallOptions[Name]> };

export const ballOf = ({ ambiguity, radius, support }: Ball): AmbiguitySet =>
  namedBall(ambiguity, radius, { support });

/** The paper's balls of radius 0.2. Total variation is half the L1 norm, and reaches any state. */
export const BALLS: Record<string, Ball> = {
  TV: { ambiguity: "l1", radius: 0.4, support: "all" },
  "χ²": { ambiguity: "chi2", radius: 0.2, support: "nominal" },
};

export function drawGarnet(successors: number, random: Random): Mdp {
  return garnet.model({ successors, gaussian: 1, seed: random.integer(2 ** 31) });
}

export function gapOf(mdp: Mdp, ball: Ball, policy: PolicyTable): number {
  const options = { ambiguity: ballOf(ball), tolerance: 1e-10 };
  const gap = solveAverage(mdp, options).return - evaluateAverage(mdp, policy, options).return;
  return gap > 2 * options.tolerance ? gap : 0;
}
