import type { Random } from "@ballast-rl/core-mdp";

/**
 * Environments for one agent or a team, each with a random stream of its own.
 *
 * @param count - A number, or the option `envs`, which may be absent.
 */
export function envsOf<World>(
  make: (random: Random) => World,
  count: unknown,
  random: Random,
): World[] {
  return Array.from({ length: Number(count ?? 1) }, (_, i) => make(random.split("env").split(i)));
}
