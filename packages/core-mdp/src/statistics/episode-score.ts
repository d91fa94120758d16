import type { Env } from "../env/env.js";
import { counted, type Fact, formatNumber, formatShare } from "../format.js";
import { extentOf, meanOf } from "../vectors.js";
import { estimateMean } from "./averages.js";

/** What a policy earned in some episodes. */
export interface Score {
  readonly meanReturn: number;
  /** The 95% confidence interval, or NaN where the episodes give none. It does not cover the variation between training runs. */
  readonly interval: readonly [low: number, high: number];
  /** Each episode's undiscounted return. */
  readonly returns: readonly number[];
  /** The mean cost of an episode, if the environment has costs. */
  readonly meanCost?: number;
}

export interface TeamScore extends Score {
  /** The share of episodes that were won, where the task can be won. */
  readonly winRate?: number;
  /** Its 95% binomial confidence interval. */
  readonly winInterval?: Score["interval"];
}

/** @param range - A range that no return can leave. Without it, equal returns give no interval. */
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

/** A score as the rows of a table. */
export function scoreFigures(score: TeamScore): Fact[] {
  const { meanReturn, interval, returns, meanCost, winRate, winInterval } = score;
  const percent = (share: number): string => formatShare(share, 3);
  const shown = (value: number): string => formatNumber(value, 4);
  return [
    [`Mean return over ${counted(returns.length, "episode")}`, shown(meanReturn)],
    ["Its 95% interval", intervalText({ interval, returns })],
    ["The worst episode", shown(extentOf(returns)[0])],
    ...(meanCost === undefined ? [] : [["An episode's mean cost", shown(meanCost)] as const]),
    ...(winRate === undefined ? [] : [["Win rate", percent(winRate)] as const]),
    ...(winInterval?.every(Number.isFinite)
      ? [["The win rate's 95% interval", winInterval.map(percent).join(" to ")] as const]
      : []),
  ];
}
