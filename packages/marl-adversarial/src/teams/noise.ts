import type { TeamAdversary } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { type Tensor, where } from "@ballast-rl/nn";
import { oneAgentOf, shiftOptions, shiftWithin } from "./shifts.js";

export const noiseOptions = {
  ...shiftOptions,
  distribution: option(
    is.oneOf(["uniform", "gaussian"]),
    "uniform",
    "The observation noise: uniform within ε, or gaussian with standard deviation ε.",
  ),
  actionChance: option(
    is.share,
    0,
    "Probability at each step that one agent takes a uniformly random available action.",
  ),
};

export type TeamNoiseOptions = OptionsOf<typeof noiseOptions>;

/** Noise on a team's observations, its actions or both. */
export function teamNoise(options: TeamNoiseOptions = {}): TeamAdversary {
  const settings = parseOptions(noiseOptions, options);
  return {
    name: "random",
    face({ nn }, { observationSpace, actionSpace }) {
      const shift = shiftWithin(nn, observationSpace, settings);
      const uniform = ({ shape }: Tensor, random: Random): Tensor =>
        nn.uniform(shape, random).mul(2).sub(1);
      return {
        begin: (lanes, random) => ({
          observations({ observations }) {
            const isGaussian = settings.distribution === "gaussian";
            const noise = isGaussian
              ? nn.normal(observations.shape, random)
              : uniform(observations, random);
            return shift(observations, noise, random);
          },
          actions({ masks }, chosen) {
            const slips = oneAgentOf(nn, chosen.shape, random).mul(
              nn.uniform([lanes, 1], random).less(settings.actionChance),
            );
            if (actionSpace.kind === "box")
              return where(slips.unsqueeze(-1), uniform(chosen, random), chosen);
            const draws = nn.uniform([...chosen.shape, actionSpace.size], random);
            return where(slips, (masks ? where(masks, draws, -1) : draws).argmax(), chosen);
          },
        }),
      };
    },
  };
}
