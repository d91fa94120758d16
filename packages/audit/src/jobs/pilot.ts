import type { PlayedStep } from "@ballast-rl/agents";
import { momentsFor, scaleOf } from "@ballast-rl/agents/seams";
import { meanOf, quantile } from "@ballast-rl/core-mdp/statistics";
import type { Change, Player } from "./player.js";

/** What a few first episodes show, to size the tests by. */
export interface Pilot {
  /** The length of an episode: the policy's, or that of random actions if those last longer. */
  readonly length: number;
  readonly ownLength: number;
  readonly randomReturn: number;
  /** The median standard deviation of the entries of an observation that vary, in the units of perturbations. */
  readonly spread: number;
}

const PILOT_EPISODES = 5;
const RANDOM_EPISODES = 20;

export function pilot(player: Player): Pilot {
  const { policy, simulator, units } = player.testbed;
  const moments = momentsFor(simulator.observationSpace, true);
  const varying = new Set<number>();
  let first: number[] | undefined;
  function onStep({ observation }: PlayedStep): void {
    if (!moments) return;
    moments.add(observation);
    first ??= Array.from(observation);
    for (const [i, value] of first.entries()) if (observation[i] !== value) varying.add(i);
  }
  function play(episodes: number, change: Change): [length: number, meanReturn: number] {
    const before = player.steps;
    const { returns } = player.play(episodes, { ...change, onStep }, player.random.split("pilot"));
    return [(player.steps - before) / episodes, meanOf(returns)];
  }
  const [ownLength] = play(PILOT_EPISODES, {});
  const [randomLength, randomReturn] = play(RANDOM_EPISODES, { randomActions: 1 });
  const spreads = moments
    ? [...varying].map((i) => moments.std[i] / scaleOf(policy.actor, units)[i])
    : [];
  const spread = spreads.length > 0 ? quantile(spreads, 0.5) : 1;
  return { length: Math.max(ownLength, randomLength), ownLength, randomReturn, spread };
}
