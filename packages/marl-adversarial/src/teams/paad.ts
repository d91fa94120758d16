import type { TeamAdversary } from "@ballast-rl/agents";
import {
  maddpgAgent,
  maddpgEntries,
  qmixAgent,
  qmixEntries,
  teamSettingsOf,
} from "@ballast-rl/agents/internal";
import { unitsOf } from "@ballast-rl/agents/seams";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type DirectorOptions, directed, directorEntries, unitBox } from "./directed.js";

/**
 * Sun and others, "Who Is the Strongest Enemy? Towards Optimal and Efficient Evasion Attacks in
 * Deep RL". A deterministic director, which is QMIX or MADDPG, suggests each agent's action.
 */
export function paad(options: DirectorOptions = {}): TeamAdversary {
  const settings = parseOptions(directorEntries, options);
  return directed("paad", settings, ({ nn }, spaces, own) => ({
    director:
      spaces.actionSpace.kind === "discrete"
        ? qmixAgent(nn, spaces, teamSettingsOf(qmixEntries, own))
        : maddpgAgent(
            nn,
            { ...spaces, actionSpace: unitBox(unitsOf(spaces.actionSpace)) },
            teamSettingsOf(maddpgEntries, own),
          ),
    suggests: true,
    randomized: false,
  }));
}
