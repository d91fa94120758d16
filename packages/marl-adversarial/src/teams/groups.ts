import type { Random } from "@ballast-rl/core-mdp";

/** For each agent, 1 if it is in a uniformly drawn group of that size. */
export function groupOf(size: number, agents: number, random: Random): number[] {
  let wanted = size;
  return Array.from({ length: agents }, (_, agent) => {
    const joins = Number(random.integer(agents - agent) < wanted);
    wanted -= joins;
    return joins;
  });
}
