import type { Actor, TeamAdversary } from "@ballast-rl/agents";
import {
  mappoAgent,
  mappoOptions,
  meanOverSteps,
  settingsOf,
  type TeamPenalty,
} from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { TeamAdversaryDefinition } from "../teams/definition.js";
import { directed, directorOptions } from "../teams/directed.js";
import { softDirector } from "./director.js";

export const atsaOptions = {
  ...directorOptions,
  temperature: option(
    is.positive,
    0.005,
    "Entropy temperature α of the director, for returns with a root mean square of 1. With discrete actions it starts ten times higher.",
  ),
  alignment: option(
    is.nonNegative,
    5e-4,
    "Weight κ of the loss that aligns the director's suggestions with the actions then taken, for returns with a root mean square of 1. 0 is the paper's ablation.",
  ),
};

export type AtsaOptions = OptionsOf<typeof atsaOptions>;

/** Equations 14 and 15, with the minus sign that the paper leaves out. */
export function alignmentLoss(director: Actor, weight: number): TeamPenalty {
  return (batch, outputs) => {
    const suggestions = director.distribution(outputs, batch.masks);
    return meanOverSteps(batch, suggestions.logProbability(batch.realised)).mul(-weight);
  };
}

/**
 * Zhou, Liu, Zhou and Guo, "Robust Multi-Agent Reinforcement Learning with Stochastic Adversary".
 * For continuous actions it is experimental: the paper gives no equations, and the director is MAPPO.
 *
 * @example
 * const learner = qmix(nn, envs, { adversary: atsa({ epsilon: 0.1 }), random });
 */
export function atsa(options: AtsaOptions = {}): TeamAdversary {
  const settings = parseOptions(atsaOptions, options);
  const { temperature, alignment } = settings;
  return directed("atsa", "actions", settings, ({ nn }, spaces, own) => {
    const director =
      spaces.actionSpace.kind === "discrete"
        ? softDirector(nn, spaces, own, temperature)
        : mappoAgent(nn, spaces, { ...settingsOf(mappoOptions, own), entropyWeight: temperature });
    return { director, randomized: true, penalty: alignmentLoss(director.actor, alignment) };
  });
}

export const atsaDefinition: TeamAdversaryDefinition = {
  description: "A stochastic director learns which action to push each agent toward",
  options: atsaOptions,
  create: atsa,
  steps: 60_000,
};
