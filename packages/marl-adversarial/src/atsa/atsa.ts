import type { Actor, TeamAdversary } from "@ballast-rl/agents";
import {
  mappoAgent,
  mappoEntries,
  meanOver,
  type Penalty,
  teamSettingsOf,
} from "@ballast-rl/agents/internal";
import { unitsOf } from "@ballast-rl/agents/seams";
import { nonNegative, option, parseOptions, positiveNumber } from "@ballast-rl/core-mdp/options";
import { type DirectorOptions, directed, directorEntries, unitBox } from "../teams/directed.js";
import { softDirector } from "./director.js";

export interface AtsaOptions extends DirectorOptions {
  /** α, the weight of each director's entropy, where returns have a root mean square of 1. @defaultValue 0.005 */
  readonly temperature?: number;
  /** κ, the weight of the alignment loss, in the same units. @defaultValue 5e-4 */
  readonly alignment?: number;
}

export const atsaEntries = {
  ...directorEntries,
  temperature: option(
    positiveNumber,
    0.005,
    "α, the weight of each director's entropy, where returns are of size 1",
  ),
  alignment: option(
    nonNegative,
    5e-4,
    "κ, the weight of the loss that draws suggestions to what was realised",
  ),
};

/** Equations 14 and 15, with the minus sign that the paper leaves out. */
export function alignmentLoss(director: Actor, weight: number): Penalty {
  return (batch, outputs) =>
    meanOver(batch, director.distribution(outputs, batch.masks).logProbability(batch.realised)).mul(
      -weight,
    );
}

/**
 * Zhou, Liu, Zhou and Guo, "Robust Multi-Agent Reinforcement Learning with Stochastic Adversary".
 * For continuous actions it is experimental: the paper gives no equations, and the director is MAPPO.
 *
 * @example
 * const learner = qmix(nn, envs, { adversary: atsa({ epsilon: 0.1 }), random });
 */
export function atsa(options: AtsaOptions = {}): TeamAdversary {
  const settings = parseOptions(atsaEntries, options);
  const { temperature, alignment } = settings;
  return directed("atsa", settings, ({ nn }, spaces, own) => {
    const director =
      spaces.actionSpace.kind === "discrete"
        ? softDirector(nn, spaces, own, temperature)
        : mappoAgent(
            nn,
            { ...spaces, actionSpace: unitBox(unitsOf(spaces.actionSpace)) },
            { ...teamSettingsOf(mappoEntries, own), entropyWeight: temperature },
          );
    return {
      director,
      suggests: true,
      randomized: true,
      penalty: alignmentLoss(director.actor, alignment),
    };
  });
}
