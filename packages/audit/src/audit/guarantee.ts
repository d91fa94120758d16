import type { ParameterRanges, ParameterValues, Random } from "@ballast-rl/core-mdp";
import {
  type Estimate,
  estimateShare,
  type Score,
  scoreOf,
  type ToleranceBound,
  toleranceBound,
} from "@ballast-rl/core-mdp/statistics";
import type { Condition } from "../jobs/player.js";
import { settingAt } from "../ranges.js";
import { returnsOf, type Session } from "./session.js";
import { lowestRegion } from "./worst-case.js";

/** What independent episodes guarantee, with parameters drawn uniformly from the ranges and under the named stresses. */
export interface Guarantee extends ToleranceBound, Score {
  /** The probability that an episode earns less than `require`, with Clopper and Pearson's interval. */
  readonly failure: (Estimate & { readonly threshold: number }) | undefined;
}

/** @returns With it, the setting around which its episodes did worst. */
export async function guaranteeOf(
  { client, plan }: Session,
  ranges: ParameterRanges,
  named: Condition,
  threshold: number | undefined,
  random: Random,
): Promise<{ guarantee: Guarantee; suspects: ParameterValues[] }> {
  const { simulator } = client.testbed;
  const draws = Array.from({ length: plan.episodes.guarantee }, () =>
    Object.keys(ranges).map(() => random.uniform()),
  );
  const hasRanges = draws[0].length > 0;
  const cases = draws.map((shares, seed) => ({
    seed,
    ...(hasRanges && {
      parameters: settingAt(
        ranges,
        shares,
        simulator,
        (low, high, share) => low + share * (high - low),
      ),
    }),
  }));
  const returns = await returnsOf(client, cases, named, "guarantee");
  const failureBelow = (least: number): Guarantee["failure"] => ({
    threshold: least,
    ...estimateShare(returns.filter((value) => value < least).length, returns.length),
  });
  const guarantee = {
    ...(toleranceBound(returns) as ToleranceBound),
    ...scoreOf(returns),
    failure: threshold === undefined ? undefined : failureBelow(threshold),
  };
  return {
    guarantee,
    suspects: hasRanges ? [settingAt(ranges, lowestRegion(draws, returns), simulator)] : [],
  };
}
