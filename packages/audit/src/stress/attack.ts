import { obstacleTo } from "@ballast-rl/agents/seams";
import { Random } from "@ballast-rl/core-mdp";
import { attackNamed, createAttack } from "../attacks.js";
import type { TestKind } from "./kinds.js";
import { MOST_POINTS, searchLadder } from "./search.js";

/** The strongest in general, and the baseline that shows by how much. */
const ESSENTIAL = ["pgd", "random"];

export const attackTests: TestKind = {
  points: MOST_POINTS.ladder,

  async plan({ policy, simulator }, effort, attacks) {
    if (simulator.observationSpace.kind !== "box")
      return [
        {
          name: "attacks and sensor noise",
          reason: "They need observations that are vectors, and these are discrete.",
        },
      ];
    const target = { policy, envs: [], random: new Random(0) };
    const audited = attacks.filter(({ skipInAudit }) => !skipInAudit);
    return Promise.all(
      audited.map(async (definition) => {
        const { name, trains } = definition;
        const reason = trains
          ? effort === "quick" && "The attack needs training, which `effort: full` adds."
          : obstacleTo(await createAttack(definition, { epsilon: 1 }, target), policy);
        return reason
          ? { name, reason }
          : { name, trains, priority: ESSENTIAL.includes(name) ? 1 : 3 };
      }),
    );
  },

  async run(player, name, settings) {
    const { policy, units } = player.testbed;
    const { episodes, spread, trainingEpsilon = spread / 20 } = settings;
    const definition = attackNamed(name, player.attacks);
    // The same harm takes a longer shift in ℓ2, and a longer one still over a whole episode.
    const start =
      trainingEpsilon * (definition.per === "episode" ? 10 : definition.norms[0] === "l2" ? 2 : 1);
    const random = player.random.split("attack");
    const envs = player.lanes(episodes);
    for (const [lane, env] of envs.entries())
      env.random.state = random.split("env").split(lane).state;
    const attack = await createAttack(
      definition,
      { epsilon: start, units },
      { policy, envs, random },
    );
    const points = searchLadder(
      (epsilon) => player.point(epsilon, episodes, { attack: { ...attack, epsilon } }),
      settings,
      start,
    );
    return { norm: attack.norm, per: attack.per, usual: 0, points };
  },
};
