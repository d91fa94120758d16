import type { TeamAdversary } from "@ballast-rl/agents";
import { mappoAgent, mappoOptions, settingsOf } from "@ballast-rl/agents/seams";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type DirectorOptions, directed, directorOptions } from "./directed.js";

/** ATLA for a team: MAPPO gives the shifts themselves, and needs no gradient of the victim's. */
export function teamAtla(options: DirectorOptions = {}): TeamAdversary {
  const settings = parseOptions(directorOptions, options);
  return directed("atla", "shifts", settings, ({ nn }, spaces, own) => ({
    // An entropy bonus summed over so many entries would outweigh the return.
    director: mappoAgent(nn, spaces, { ...settingsOf(mappoOptions, own), entropyWeight: 0 }),
    randomized: true,
  }));
}
