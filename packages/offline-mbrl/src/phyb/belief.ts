import {
  oneOf,
  option,
  parseOptions,
  positiveNumber,
  positiveWhole,
} from "@ballast-rl/core-mdp/options";
import { type Aggregator, ranked, requireAmong } from "../regularised/aggregator.js";

const WEIGHTINGS = ["safe", "paper", "released"] as const;

export interface BeliefOptions {
  /** How many of the worst members count. @defaultValue 5 */
  readonly k?: number;
  /** λ, in the units of the values. Near 0 only the worst counts, and when large all k count alike. @defaultValue 0.33 */
  readonly softness?: number;
  /**
   * `paper` is the mean under weights exp(−q / λ), which is not monotone and can have several fixed
   * points. `safe` is −λ ln mean exp(−q / λ), which contracts. `released` is the authors' code: it
   * has no λ, and weights by exp(−3q) with q scaled to the range of the k.
   *
   * @defaultValue "safe"
   */
  readonly weighting?: (typeof WEIGHTINGS)[number];
}

export const beliefEntries = {
  k: option(positiveWhole, 5, "how many of the worst models count"),
  softness: option(positiveNumber, 0.33, "λ; near 0 only the worst model counts"),
  weighting: option(oneOf(WEIGHTINGS), "safe", "safe, which contracts; paper; or released"),
};

const RELEASED = { sharpness: 3, uniformShare: 0.01 };

/**
 * PhyB's hybrid belief (Definition 2), for `regularizedPolicyIteration`.
 *
 * @example
 * regularizedPolicyIteration(models, { discount: 0.9, aggregator: hybridBelief({ k: 3 }) });
 */
export function hybridBelief(options: BeliefOptions = {}): Aggregator {
  const { k, softness, weighting } = parseOptions(beliefEntries, options);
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
