import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";

const sampleBoundOptions = {
  beta: required(is.nonNegative, "Risk aversion β, in inverse units of reward."),
  samples: required(is.positiveWhole, "Number of independent outcomes."),
  range: required(is.nonNegative, "The best possible outcome less the worst, known beforehand."),
  confidence: option(is.openShare, 0.95, "Probability with which the bound holds."),
};
export type SampleBoundOptions = OptionsOf<typeof sampleBoundOptions>;

/**
 * How far the ERM of a sample may be from the true one, by Hoeffding's inequality on exp(−βx). It
 * grows like exp(β·range), since ERM is ruled by rare bad outcomes. Russel's corollary 6.1.5 lacks
 * that factor, and is false.
 *
 * @example
 * ermSampleBound({ beta: 1, samples: 10_000, range: 1 }); // 0.023…
 */
export function ermSampleBound(options: SampleBoundOptions): number {
  const { beta, samples, range, confidence } = parseOptions(sampleBoundOptions, options);
  const spread = beta > 0 ? Math.expm1(beta * range) / beta : range;
  return Math.min(range, spread * Math.sqrt(Math.log(2 / (1 - confidence)) / (2 * samples)));
}
