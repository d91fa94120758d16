import type { TeamAdversary } from "@ballast-rl/agents";
import { mappoAgent, mappoEntries, teamSettingsOf } from "@ballast-rl/agents/internal";
import { unitsOf } from "@ballast-rl/agents/seams";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { type DirectorOptions, directed, directorEntries, unitBox } from "./directed.js";

/** ATLA for a team: MAPPO gives the shifts themselves, and needs no gradient of the victim's. */
export function teamAtla(options: DirectorOptions = {}): TeamAdversary {
  const settings = parseOptions(directorEntries, options);
  return directed("atla", settings, ({ nn }, spaces, own) => {
    const actionSpace = unitBox(unitsOf(spaces.observationSpace));
    // An entropy bonus summed over so many entries would outweigh the return.
    const learning = { ...teamSettingsOf(mappoEntries, own), entropyWeight: 0 };
    return {
      director: mappoAgent(nn, { ...spaces, actionSpace }, learning),
      suggests: false,
      randomized: true,
    };
  });
}
