import type { TeamAdversary } from "@ballast-rl/agents";
import { oneOf, option, parseOptions, share } from "@ballast-rl/core-mdp/options";
import { where } from "@ballast-rl/nn";
import { oneAgentOf, shiftEntries, shiftWithin, type TeamShiftOptions } from "./shifts.js";

export interface TeamNoiseOptions extends TeamShiftOptions {
  /** `uniform` within ε, or `gaussian` with ε as its deviation and no bound. @defaultValue "uniform" */
  readonly distribution?: "uniform" | "gaussian";
  /** That one agent takes a random available action at a step. A continuous one is from −1 to 1 in the network's units. @defaultValue 0 */
  readonly actionChance?: number;
}

export const noiseEntries = {
  ...shiftEntries,
  distribution: option(
    oneOf(["uniform", "gaussian"]),
    "uniform",
    "uniform within epsilon, or gaussian with that deviation",
  ),
  actionChance: option(share, 0, "that one agent takes a random available action at a step"),
};

/** Noise on a team's observations, its actions or both. */
export function teamNoise(options: TeamNoiseOptions = {}): TeamAdversary {
  const settings = parseOptions(noiseEntries, options);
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
