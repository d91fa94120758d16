import type { TeamAdversary } from "@ballast-rl/agents";
import {
  maddpgAgent,
  maddpgOptions,
  qmixAgent,
  qmixOptions,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type DirectorOptions, directed, directorOptions } from "./directed.js";

/**
 * Sun and others, "Who Is the Strongest Enemy? Towards Optimal and Efficient Evasion Attacks in
 * Deep RL". A deterministic director, which is QMIX or MADDPG, suggests each agent's action.
 */
export function paad(options: DirectorOptions = {}): TeamAdversary {
  const settings = parseOptions(directorOptions, options);
  return directed("paad", "actions", settings, ({ nn }, spaces, own) => ({
    director:
      spaces.actionSpace.kind === "discrete"
        ? qmixAgent(nn, spaces, settingsOf(qmixOptions, own))
        : maddpgAgent(nn, spaces, settingsOf(maddpgOptions, own)),
    randomized: false,
  }));
}
