import type { Env, Random } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { estimateMean, extentOf, meanOf } from "@ballast-rl/core-mdp/statistics";
import { type PlayOptions, playEpisodes } from "../attack/play.js";
import type { NeuralPolicy } from "../policy/policy.js";

/** Between `least` and `most` episodes, and no more once they have taken `steps`. */
export interface Effort {
  readonly least: number;
  readonly most: number;
  readonly steps: number;
}

/** Enough to judge a finished policy by. */
export const THOROUGH: Effort = { least: 10, most: 100, steps: 50_000 };

export const exactly = (episodes: number): Effort => ({
  least: episodes,
  most: episodes,
  steps: Infinity,
});

export interface Score {
  readonly meanReturn: number;
  /** 95%, or NaN where the episodes give none. It covers the luck of the episodes, and not that of training. */
  readonly interval: readonly [low: number, high: number];
  readonly returns: readonly number[];
  /** Of an episode, if the environment has costs. */
  readonly meanCost?: number;
}

export type Disturbance = Pick<PlayOptions, "attack" | "pushEvery" | "noise" | "onStep">;

interface Listeners {
  report?(share: number): void;
  /** Gets each episode's cost, if the environment has any. */
  readonly costs?: number[];
}

/** Undiscounted returns. They depend on `random`'s seed alone, since it replaces the environments' streams. */
export function returnsOf(
  policy: NeuralPolicy,
  env: Env | readonly Env[],
  random: Random,
  effort: Effort,
  { report, costs, ...disturbance }: Disturbance & Listeners = {},
): number[] {
  const envs = [env].flat();
  let stream = random;
  for (const lane of envs) {
    stream = stream.split("env");
    lane.random.state = stream.state;
  }
  const actions = random.split("actions");
  const returns: number[] = [];
  let steps = 0;
  while (returns.length < effort.least || (returns.length < effort.most && steps < effort.steps)) {
    const affordable = Math.ceil(((effort.steps - steps) * returns.length) / steps);
    const wanted =
      returns.length < effort.least
        ? effort.least - returns.length
        : Math.min(effort.most - returns.length, affordable);
    const played = playEpisodes(policy, envs, {
      ...disturbance,
      episodes: Math.min(wanted, envs.length),
      random: actions,
    });
    returns.push(...played.returns);
    costs?.push(...(played.costs ?? []));
    steps += played.steps;
    report?.(Math.max(returns.length / effort.most, steps / effort.steps));
  }
  return returns;
}

/** @param range - That no return can leave. Without it, equal returns give no interval. */
export function scoreOf(
  returns: readonly number[],
  costs: readonly number[] = [],
  range?: Env["returnRange"],
): Score {
  const { value, interval } = estimateMean(returns, { range });
  return {
    meanReturn: value,
    interval,
    returns,
    ...(costs.length > 0 && { meanCost: meanOf(costs) }),
  };
}

/** "480 to 500", or why there is no interval. */
export function intervalText({ interval, returns }: Pick<Score, "interval" | "returns">): string {
  if (!interval.some(Number.isNaN)) return interval.map((end) => formatNumber(end, 4)).join(" to ");
  if (!returns.every(Number.isFinite)) return "none: a return is infinite";
  return returns.length > 1 ? "none: all were equal" : "none: one episode";
}

export function figuresOf({ meanReturn, interval, returns, meanCost }: Score): Fact[] {
  const shown = (value: number): string => formatNumber(value, 4);
  return [
    [`Mean return over ${counted(returns.length, "episode")}`, shown(meanReturn)],
    ["Its 95% interval", intervalText({ interval, returns })],
    ["The worst episode", shown(extentOf(returns)[0])],
    ...(meanCost === undefined ? [] : [["An episode's mean cost", shown(meanCost)] as const]),
  ];
}
