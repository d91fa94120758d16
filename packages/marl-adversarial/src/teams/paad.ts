import type { TeamAdversary } from "@ballast-rl/agents";
import {
  maddpgAgent,
  maddpgOptions,
  qmixAgent,
  qmixOptions,
  settingsOf,
  unitsOf,
} from "@ballast-rl/agents/seams";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { TeamAdversaryDefinition } from "./definition.js";
import { type DirectorOptions, directed, directorOptions, unitBox } from "./directed.js";

/**
 * Sun and others, "Who Is the Strongest Enemy? Towards Optimal and Efficient Evasion Attacks in
 * Deep RL". A deterministic director, which is QMIX or MADDPG, suggests each agent's action.
 */
export function paad(options: DirectorOptions = {}): TeamAdversary {
  const settings = parseOptions(directorOptions, options);
  return directed("paad", settings, ({ nn }, spaces, own) => ({
    director:
      spaces.actionSpace.kind === "discrete"
        ? qmixAgent(nn, spaces, settingsOf(qmixOptions, own))
        : maddpgAgent(
            nn,
            { ...spaces, actionSpace: unitBox(unitsOf(spaces.actionSpace)) },
            settingsOf(maddpgOptions, own),
          ),
    suggests: true,
    randomized: false,
  }));
}

export const paadDefinition: TeamAdversaryDefinition = {
  description: "A director learns which action to push each agent toward",
  options: directorOptions,
  create: paad,
  steps: 60_000,
};
