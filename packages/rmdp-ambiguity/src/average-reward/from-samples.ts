import type { Mdp, StationaryTable } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { reductionOptions, solveByReduction } from "./reduction.js";

export interface SampledSolution {
  readonly policy: StationaryTable;
  /** Its robust gain in the empirical model. For the true model, that is no guarantee. */
  readonly estimate: number;
  readonly discount: number;
  /** The model with frequencies in place of its probabilities. */
  readonly empirical: Mdp;
}

const sampledOptions = {
  ...reductionOptions,
  perPair: required(is.positiveWhole, "Number N of successors to draw for each state and action."),
  random: required(is.random, "The stream from which successors are drawn."),
};
export type SampledOptions = OptionsOf<typeof sampledOptions>;

/**
 * Algorithm 1: draws successors from a model, centres the set on their frequencies, and solves that
 * by the reduction. Rewards are known, and a span that is not given comes from the frequencies.
 *
 * @example
 * const { policy } = solveFromSamples(mdp, { ambiguity: chi2Ball(0.2), perPair: 1000, random });
 */
export function solveFromSamples(mdp: Mdp, options: SampledOptions): SampledSolution {
  parseOptions(sampledOptions, options);
  const { perPair, random, ...reduction } = options;
  const { pairCount, rowStart, probability } = mdp;
  const counts = new Float64Array(mdp.transitionCount);
  for (let pair = 0; pair < pairCount; pair++) {
    for (let draw = 0; draw < perPair; draw++)
      counts[random.categorical(probability, rowStart[pair], rowStart[pair + 1])]++;
  }
  const empirical = { ...mdp, probability: counts.map((count) => count / perPair) };
  const { policy, return: estimate, discount } = solveByReduction(empirical, reduction);
  return { policy, estimate, discount, empirical };
}
