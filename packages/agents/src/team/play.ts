import type { Marker, Metrics, Random, TeamEnv, TrainOptions } from "@ballast-rl/core-mdp";
import { InputError, train } from "@ballast-rl/core-mdp";
import {
  ownOptions,
  parseOptions,
  positiveWhole,
  randomStream,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import * as v from "valibot";
import { type NeuralPolicy, requireFit } from "../policy/policy.js";
import type { LearningOpponent, Opponent, TeamAdversary } from "./adversary.js";
import { adversaryOption } from "./options.js";
import { lanesIn, type Players, playRound } from "./round.js";
import { Tally } from "./tally.js";

export interface TeamPlayOptions {
  readonly episodes: number;
  /** For a randomised policy, and for the opponent. Each environment has its own stream. */
  readonly random: Random;
  /** From `opponentFor`. */
  readonly opponent?: Opponent | undefined;
  /** Is called after each reset and each step. */
  readonly onFrame?: (frame: TeamFrame) => void;
}

export interface TeamFrame {
  readonly episode: number;
  /** So far. */
  readonly earned: number;
  readonly markers: readonly Marker[] | undefined;
}

export interface TeamPlayed {
  /** The team's, undiscounted. */
  readonly returns: readonly number[];
  /** Where the task can be won. */
  readonly wins: readonly boolean[] | undefined;
  readonly steps: number;
}

const playSchema = {
  episodes: positiveWhole,
  random: randomStream,
  opponent: v.optional(
    v.looseObject({ begin: v.function("a function") }, "what opponentFor gives"),
  ),
  onFrame: v.optional(v.function("a function")),
};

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
  envs: TeamEnv | readonly TeamEnv[],
  options: TeamPlayOptions,
): TeamPlayed {
  parseOptions(playSchema, options);
  const { episodes, random, opponent, onFrame } = options;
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
 * Sets an adversary against a policy that no longer learns. One that learns first gets `steps` of
 * practice against it.
 *
 * @example
 * const opponent = await opponentFor(policy, envs, { adversary: paad({ epsilon: 0.1 }), steps: 100_000, random });
 */
export async function opponentFor(
  policy: NeuralPolicy,
  envs: TeamEnv | readonly TeamEnv[],
  options: OpponentOptions,
): Promise<Opponent> {
  const needed = { adversary: adversaryOption, random: randomStream };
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
      `${adversary.name} disturbs no episode, so it is a defence and no attack.`,
    );
  if (!opponent.learn) return opponent;
  const luck = random.split("practice");
  const tally = new Tally();
  const practice = {
    steps: 0,
    advanceTo(steps: number): void {
      while (practice.steps < steps) {
        const interference = opponent.begin(lanes.length, luck, true);
        const episodes = playRound(lanes, { ...playersOf(policy, luck), interference });
        opponent.learn?.(episodes, practice.steps);
        practice.steps += tally.add(episodes);
      }
    },
    metrics: (): Metrics => ({ ...tally.metrics(), ...opponent.metrics?.() }),
  };
  await train(practice, training);
  return opponent;
}
