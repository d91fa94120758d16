import type { TeamEnv } from "@ballast-rl/core-mdp";
import { estimateShare, scoreOf, type TeamScore } from "@ballast-rl/core-mdp/statistics";
import type { NeuralPolicy } from "../policy/policy.js";
import { playTeam, type TeamPlayed, type TeamPlayOptions } from "./play.js";

/** Enough to evaluate a trained team. */
export const TEAM_EPISODES = 200;

/**
 * A team's mean return and win rate, with confidence intervals. Each episode's stream is split from
 * `random`, so one seed gives the same initial states whatever the policy and the opponent.
 */
export function scoreTeam(
  policy: NeuralPolicy,
  envs: readonly TeamEnv[],
  options: TeamPlayOptions,
): TeamScore {
  const { episodes } = options;
  const [starts, random] = ["env", "actions"].map((name) => options.random.split(name));
  const rounds: TeamPlayed[] = [];
  for (let first = 0; first < episodes; first += envs.length) {
    for (const [lane, env] of envs.entries()) env.random.state = starts.split(first + lane).state;
    rounds.push(
      playTeam(policy, envs, {
        ...options,
        episodes: Math.min(envs.length, episodes - first),
        random,
      }),
    );
  }
  const score = scoreOf(rounds.flatMap(({ returns }) => returns));
  const wins = rounds.flatMap(({ wins = [] }) => wins);
  if (wins.length === 0) return score;
  const { value, interval } = estimateShare(wins.filter(Boolean).length, episodes);
  return { ...score, winRate: value, winInterval: interval };
}
