import type { Attack, NeuralPolicy } from "@ballast-rl/agents";
import { obstacleTo, playsAlone } from "@ballast-rl/agents/seams";
import { Random } from "@ballast-rl/core-mdp";
import { attackNamed, createAttack } from "../attacks.js";
import type { Player } from "../jobs/player.js";
import { type Confirmation, confirm } from "../jobs/trace.js";
import type { TestKind } from "./kinds.js";
import { MOST_POINTS, rounded, searchLadder } from "./search.js";
import type { Point, Sweep } from "./sweep.js";

/** The strongest in general, and the baseline that shows by how much. */
const ESSENTIAL = ["pgd", "random"];
const TRAINING_LANES = 16;
/** The sizes at which a trained attack is tried, as multiples of its own. */
const MULTIPLES = [0.25, 0.5, 1, 2];

/** The attacks that need no training. */
export const attackTests: TestKind = {
  points: MOST_POINTS.ladder,

  async plan({ policy, simulator }, attacks) {
    if (simulator.observationSpace.kind !== "box")
      return [
        {
          name: "attacks and sensor noise",
          reason: "They need observations that are vectors, and these are discrete.",
        },
      ];
    const target = { policy, envs: [], random: new Random(0) };
    const audited = attacks.filter(({ skipInAudit, trains }) => !skipInAudit && !trains);
    return Promise.all(
      audited.map(async (definition) => {
        const { name } = definition;
        const reason = obstacleTo(await createAttack(definition, { epsilon: 1 }, target), policy);
        return reason ? { name, reason } : { name, priority: ESSENTIAL.includes(name) ? 1 : 3 };
      }),
    );
  },

  async run(player, name, settings) {
    const { episodes, spread } = settings;
    const attack = await attackOf(player, name, 1);
    // The same harm takes a longer shift in ℓ2, and a longer one still over a whole episode.
    const start = (spread / 20) * (attack.per === "episode" ? 10 : attack.norm === "l2" ? 2 : 1);
    const points = searchLadder(
      (epsilon) => player.point(epsilon, episodes, { attack: { ...attack, epsilon } }),
      settings,
      start,
    );
    return { norm: attack.norm, per: attack.per, usual: 0, points };
  },
};

/** How many environments an attack that trains is given. */
export function trainingLanes(policy: NeuralPolicy): number {
  return playsAlone(policy) ? 1 : TRAINING_LANES;
}

/** One attack at the audit's ε. Each `attempt` of one that trains has a stream of its own. */
export interface Entry {
  readonly name: string;
  readonly epsilon: number;
  readonly attempt?: { readonly index: number; readonly options: object } | undefined;
}

/** How an entry did. One that trained cannot leave its thread, so it is confirmed there and then. */
export interface Showing extends Sweep {
  readonly atEpsilon: Point;
  readonly confirmation: Confirmation | undefined;
}

export async function attackOf(
  player: Player,
  name: string,
  epsilon: number,
  attempt?: Entry["attempt"],
): Promise<Attack> {
  const { policy, units } = player.testbed;
  const random = player.random.split("attack").split(attempt?.index ?? 0);
  const envs = attempt ? player.lanes(trainingLanes(policy)) : [];
  for (const [lane, env] of envs.entries())
    env.random.state = random.split("env").split(lane).state;
  const options = { ...attempt?.options, epsilon, units };
  return createAttack(attackNamed(name, player.attacks), options, { policy, envs, random });
}

/** @param seeds - Of the episodes that confirm it. As many others choose among the entries. */
export async function enter(
  player: Player,
  { name, epsilon, attempt }: Entry,
  episodes: number,
  seeds: readonly number[],
): Promise<Showing> {
  const attack = await attackOf(player, name, epsilon, attempt);
  const atEpsilon = player.point(epsilon, seeds.length, { attack });
  const levels = attempt
    ? MULTIPLES.map((times) => (times === 1 ? epsilon : rounded(times * epsilon)))
    : [epsilon];
  const points = levels.map((level) =>
    player.point(level, episodes, { attack: { ...attack, epsilon: level } }),
  );
  const { norm, per } = attack;
  const confirmation = attempt && confirm(player, seeds, { attack });
  return { kind: "attack", name, norm, per, usual: 0, points, atEpsilon, confirmation };
}
