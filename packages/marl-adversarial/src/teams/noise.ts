import type { TeamAdversary } from "@ballast-rl/agents";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { where } from "@ballast-rl/nn";
import type { TeamAdversaryDefinition } from "./definition.js";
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
      return {
        begin: (lanes, random) => ({
          observations({ observations }) {
            const { shape } = observations;
            const noise =
              settings.distribution === "gaussian"
                ? nn.normal(shape, random)
                : nn.uniform(shape, random).mul(2).sub(1);
            return shift(observations, noise, random);
          },
          actions({ masks }, chosen) {
            const slips = oneAgentOf(nn, chosen.shape, random).mul(
              nn.uniform([lanes, 1], random).less(settings.actionChance),
            );
            if (actionSpace.kind === "box")
              return where(
                slips.unsqueeze(-1),
                nn.uniform(chosen.shape, random).mul(2).sub(1),
                chosen,
              );
            const draws = nn.uniform([...chosen.shape, actionSpace.size], random);
            return where(slips, (masks ? where(masks, draws, -1) : draws).argmax(), chosen);
          },
        }),
      };
    },
  };
}

export const noiseDefinition: TeamAdversaryDefinition = {
  description: "Random noise on observations, or random actions",
  options: noiseOptions,
  create: teamNoise,
};
