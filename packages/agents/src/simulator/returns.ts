import type { Env } from "@ballast-rl/core-mdp";
import { type Score, scoreOf } from "@ballast-rl/core-mdp/statistics";
import { type PlayOptions, playEpisodes } from "../attack/play.js";
import type { NeuralPolicy } from "../policy/policy.js";

/** Between `least` and `most` episodes, and no more once they have taken `steps`. */
export interface EpisodeBudget {
  readonly least: number;
  readonly most: number;
  readonly steps: number;
}

/** The options of `scorePolicy`. */
export interface ScoreOptions extends Omit<PlayOptions, "episodes"> {
  /** @defaultValue 100, or as few as 10 once they have taken 50,000 steps */
  readonly episodes?: number | EpisodeBudget | undefined;
  /** Gets the share of the work that is done. */
  readonly onProgress?: ((share: number) => void) | undefined;
}

/** How many episodes an evaluation plays if they are short enough. */
export const USUAL_EPISODES = 100;

/** Enough to judge a finished policy by. */
const DEFAULT_BUDGET: EpisodeBudget = { least: 10, most: USUAL_EPISODES, steps: 50_000 };

/**
 * The mean undiscounted return, with its confidence interval. Every evaluation of one agent's
 * network comes from here. It depends on `random`'s seed alone, which replaces the environments' streams.
 *
 * @returns The score, and each episode's cost if the environment has costs.
 */
export function scorePolicy(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  { random, episodes = DEFAULT_BUDGET, onProgress, ...disturbance }: ScoreOptions,
): Score & { readonly costs: readonly number[] } {
  const budget =
    typeof episodes === "number" ? { least: episodes, most: episodes, steps: Infinity } : episodes;
  const envs = [env].flat();
  let stream = random;
  for (const lane of envs) {
    stream = stream.split("env");
    lane.random.state = stream.state;
  }
  const actions = random.split("actions");
  const returns: number[] = [];
  const costs: number[] = [];
  let steps = 0;
  while (returns.length < budget.least || (returns.length < budget.most && steps < budget.steps)) {
    const affordable = Math.ceil(((budget.steps - steps) * returns.length) / steps);
    const wanted =
      returns.length < budget.least
        ? budget.least - returns.length
        : Math.min(budget.most - returns.length, affordable);
    const played = playEpisodes(policy, envs, {
      ...disturbance,
      episodes: Math.min(wanted, envs.length),
      random: actions,
    });
    returns.push(...played.returns);
    costs.push(...(played.costs ?? []));
    steps += played.steps;
    onProgress?.(Math.max(returns.length / budget.most, steps / budget.steps));
  }
  return { ...scoreOf(returns, costs, envs[0].returnRange), costs };
}
