import type { TeamAdversary } from "@ballast-rl/agents";
import { mappoAgent, mappoOptions, settingsOf, unitsOf } from "@ballast-rl/agents/seams";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { TeamAdversaryDefinition } from "./definition.js";
import { type DirectorOptions, directed, directorOptions, unitBox } from "./directed.js";

/** ATLA for a team: MAPPO gives the shifts themselves, and needs no gradient of the victim's. */
export function teamAtla(options: DirectorOptions = {}): TeamAdversary {
  const settings = parseOptions(directorOptions, options);
  return directed("atla", settings, ({ nn }, spaces, own) => {
    const actionSpace = unitBox(unitsOf(spaces.observationSpace));
    // An entropy bonus summed over so many entries would outweigh the return.
    const learning = { ...settingsOf(mappoOptions, own), entropyWeight: 0 };
    return {
      director: mappoAgent(nn, { ...spaces, actionSpace }, learning),
      suggests: false,
      randomized: true,
    };
  });
}

export const atlaDefinition: TeamAdversaryDefinition = {
  description: "MAPPO learns the perturbations of the observations",
  options: directorOptions,
  create: teamAtla,
  steps: 60_000,
};
