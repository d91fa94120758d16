import type { ParameterRanges, Random } from "@ballast-rl/core-mdp";
import {
  type Estimate,
  estimateShare,
  type Score,
  scoreOf,
  type ToleranceBound,
  toleranceBound,
} from "@ballast-rl/core-mdp/statistics";
import type { Condition } from "../jobs/player.js";
import { returnsOf, type Session } from "./session.js";

/** What independent episodes guarantee, with parameters drawn uniformly from the ranges and under the named stresses. */
export interface Guarantee extends ToleranceBound, Score {
  /** The probability that an episode earns less than `require`, with Clopper and Pearson's interval. */
  readonly failure: (Estimate & { readonly threshold: number }) | undefined;
}

export async function guaranteeOf(
  { client, plan }: Session,
  ranges: ParameterRanges,
  named: Condition,
  threshold: number | undefined,
  random: Random,
): Promise<Guarantee> {
  const entries = Object.entries(ranges);
  const cases = Array.from({ length: plan.episodes.guarantee }, (_, seed) => {
    const drawn = entries.map(([name, [low, high]]) => [name, random.uniform(low, high)]);
    return { seed, ...(drawn.length > 0 && { parameters: Object.fromEntries(drawn) }) };
  });
  const returns = await returnsOf(client, cases, named, "guarantee");
  const failureBelow = (least: number): Guarantee["failure"] => ({
    threshold: least,
    ...estimateShare(returns.filter((value) => value < least).length, returns.length),
  });
  return {
    ...(toleranceBound(returns) as ToleranceBound),
    ...scoreOf(returns),
    failure: threshold === undefined ? undefined : failureBelow(threshold),
  };
}
