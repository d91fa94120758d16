import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { ranked } from "../ranked.js";
import { type Aggregator, requireAmong } from "../regularised/aggregator.js";

export const beliefOptions = {
  k: option(is.positiveWhole, 5, "Number k of the worst models that the belief blends."),
  softness: option(
    is.positive,
    0.33,
    "Temperature λ of the blend, in the values' units, which for a network are the rewards' root mean square. Near 0 only the worst model counts.",
  ),
  weighting: option(
    is.oneOf(["safe", "paper", "released"]),
    "safe",
    "The blend: safe is the soft minimum, which contracts; paper is the mean under weights exp(-q/λ); released is the authors' code, which has no λ.",
  ),
};

export type BeliefOptions = OptionsOf<typeof beliefOptions>;

/** The authors' code weights by exp(−3q), with q scaled to the range of the k. */
const RELEASED = { sharpness: 3, uniformShare: 0.01 };

/**
 * PhyB's hybrid belief (Definition 2), for `regularizedPolicyIteration`.
 *
 * @example
 * regularizedPolicyIteration(models, { discount: 0.9, aggregator: hybridBelief({ k: 3 }) });
 */
export function hybridBelief(options: BeliefOptions = {}): Aggregator {
  const { k, softness, weighting } = parseOptions(beliefOptions, options);
  return (values, weights = new Float64Array(values.length)) => {
    const worst = ranked(values).slice(0, requireAmong(k, values.length));
    const least = values[worst[0]];
    const scale =
      weighting === "released"
        ? (values[worst[k - 1]] - least) / RELEASED.sharpness || 1
        : softness;
    const masses = worst.map((member) => Math.exp((least - values[member]) / scale));
    const total = masses.reduce((sum, mass) => sum + mass);
    const spread = weighting === "released" ? RELEASED.uniformShare : 0;
    weights.fill(spread / values.length);
    for (const [i, member] of worst.entries())
      weights[member] += ((1 - spread) * masses[i]) / total;
    if (weighting === "safe") return least - softness * Math.log(total / k);
    return weights.reduce((sum, weight, member) => sum + weight * values[member], 0);
  };
}
