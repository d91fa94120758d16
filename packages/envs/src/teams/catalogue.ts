import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { COMBATS } from "./combat/combat.js";
import { foraging } from "./foraging.js";
import type { TeamEnvDefinition, TeamEnvFactory } from "./game.js";
import { SPREADS } from "./spread.js";

/** The built-in environments for teams. Foraging has many more sizes than those listed. */
export const builtInTeamEnvs: readonly TeamEnvDefinition[] = [
  ...["Foraging-2s-8x8-2p-2f-v3", "Foraging-2s-8x8-4p-3f-slots-v3"].flatMap(
    (id) => foraging(id) ?? [],
  ),
  ...SPREADS,
  ...COMBATS,
];

/** The built-in environment of that id, listed or not. */
export const teamEnvNamed = (id: string): TeamEnvDefinition | undefined =>
  builtInTeamEnvs.find((candidate) => candidate.id === id) ?? foraging(id);

/**
 * Loads a built-in environment for a team.
 *
 * @example
 * const env = (await loadTeamEnv("combat-3v3"))(new Random(1), { health: 0.8 });
 */
export async function loadTeamEnv(id: string): Promise<TeamEnvFactory> {
  const definition = teamEnvNamed(id);
  if (definition) {
    const factory = await definition.load();
    return (random, parameters) => Object.assign(factory(random, parameters), { id });
  }
  const ids = builtInTeamEnvs.map((candidate) => candidate.id).join(", ");
  throw new InputError(
    `There is no built-in environment for a team ${quote(id)}. They are: ${ids}.`,
  );
}
