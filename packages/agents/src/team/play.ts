import {
  InputError,
  type Marker,
  type Metrics,
  type Random,
  type TrainOptions,
  train,
} from "@ballast-rl/core-mdp";
import {
  is,
  type OptionsOf,
  option,
  ownOptions,
  parseOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { requireFit } from "../policy/fit.js";
import type { NeuralPolicy } from "../policy/policy.js";
import type { LearningOpponent, Opponent, TeamAdversary } from "./adversary.js";
import { teamAdversary } from "./options.js";
import { RecentEpisodes } from "./recent-episodes.js";
import { lanesIn, type Players, playRound, type TeamEnvs } from "./round.js";

const playOptions = {
  episodes: required(is.positiveWhole, "Number of episodes to play."),
  random: required(
    is.random,
    "Draws a stochastic policy's actions and the opponent's choices. Each environment has its own stream.",
  ),
  opponent: option(
    is.valueThat<Opponent>(
      "what opponentFor gives",
      (given) => typeof (given as Opponent | null)?.begin === "function",
    ),
    undefined,
    "The attack on the team, from opponentFor.",
  ),
  onFrame: option(
    is.callback<(frame: TeamFrame) => void>(),
    undefined,
    "Is called after each reset and each step.",
  ),
};

export type TeamPlayOptions = OptionsOf<typeof playOptions>;

export interface TeamFrame {
  readonly episode: number;
  /** The return so far. */
  readonly earned: number;
  readonly markers: readonly Marker[] | undefined;
}

export interface TeamPlayed {
  /** The team's undiscounted return in each episode. */
  readonly returns: readonly number[];
  /** Whether each episode was won, where the task can be won. */
  readonly wins: readonly boolean[] | undefined;
  readonly steps: number;
}

function playersOf({ actor, randomized }: NeuralPolicy, random: Random): Players {
  return {
    actor,
    choose: (output, masks) =>
      randomized ? actor.distribution(output, masks).sample(random) : actor.greedy(output, masks),
  };
}

/** Plays a team's policy, with as many episodes side by side as there are environments. */
export function playTeam(
  policy: NeuralPolicy,
  envs: TeamEnvs,
  options: TeamPlayOptions,
): TeamPlayed {
  const { episodes, random, opponent, onFrame } = parseOptions(playOptions, options);
  const all = lanesIn(envs);
  requireFit(policy, all[0]);
  const played: { earned: number; won: boolean | undefined; length: number }[] = [];
  while (played.length < episodes) {
    const lanes = all.slice(0, episodes - played.length);
    const round = playRound(lanes, {
      ...playersOf(policy, random),
      interference: opponent?.begin(lanes.length, random, false),
      onMove: (lane, earned) =>
        onFrame?.({ episode: played.length + lane, earned, markers: lanes[lane].markers?.() }),
    });
    played.push(...round.map(({ earned, won, length }) => ({ earned, won, length })));
  }
  return {
    returns: played.map(({ earned }) => earned),
    wins: played.some(({ won }) => won !== undefined)
      ? played.map(({ won }) => won === true)
      : undefined,
    steps: sum(played.map(({ length }) => length)),
  };
}

export interface OpponentOptions extends TrainOptions {
  readonly adversary: TeamAdversary;
  readonly random: Random;
}

/**
 * Sets an adversary against a policy that no longer learns. One that learns is first trained
 * against it for `steps`.
 *
 * @example
 * const opponent = await opponentFor(policy, envs, { adversary: paad({ epsilon: 0.1 }), steps: 100_000, random });
 */
export async function opponentFor(
  policy: NeuralPolicy,
  envs: TeamEnvs,
  options: OpponentOptions,
): Promise<Opponent> {
  const needed = { adversary: teamAdversary, random: is.random };
  parseOptions(needed, ownOptions(needed, options));
  const { adversary, random, ...training } = options;
  const lanes = lanesIn(envs);
  requireFit(policy, lanes[0]);
  const opponent: LearningOpponent = adversary.face(
    policy.actor,
    lanes[0],
    random.split("opponent"),
  );
  if (opponent.onlyDefends)
    throw new InputError(
      `${adversary.name} perturbs no episode, so it is a defence and no attack.`,
    );
  if (!opponent.learn) return opponent;
  const stream = random.split("practice");
  const recent = new RecentEpisodes();
  const learner = {
    steps: 0,
    advanceTo(steps: number): void {
      while (learner.steps < steps) {
        const interference = opponent.begin(lanes.length, stream, true);
        const episodes = playRound(lanes, { ...playersOf(policy, stream), interference });
        opponent.learn?.(episodes, learner.steps);
        learner.steps += recent.add(episodes);
      }
    },
    metrics: (): Metrics => ({ ...recent.metrics(), ...opponent.metrics?.() }),
  };
  await train(learner, training);
  return opponent;
}
