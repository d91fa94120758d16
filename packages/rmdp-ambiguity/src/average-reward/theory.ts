import { InputError } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, parseOptions, required } from "@ballast-rl/core-mdp/options";

/*
 * The formulas of Roch, Atia and Wang, "A Reduction Framework for Distributionally Robust
 * Reinforcement Learning under Average Reward". Their rewards lie in [0, 1].
 */

const accuracyOptions = {
  epsilon: required(is.positive, "Loss ε of gain that is acceptable."),
  span: required(
    is.nonNegative,
    "Span H of the best policy's bias under its worst kernel, or any upper bound on it.",
  ),
};
export type Accuracy = OptionsOf<typeof accuracyOptions>;

const sampleSizeOptions = {
  ...accuracyOptions,
  ambiguity: required(is.oneOf(["l1", "chi2"]), "The ambiguity set, l1 or chi2."),
  radius: required(
    is.nonNegative,
    "Radius of the set. For l1 it is the full norm, which is twice the paper's R.",
  ),
};
export type SampleSizeOptions = OptionsOf<typeof sampleSizeOptions>;

/**
 * γ = 1 − ε/H (theorem 3.4), or 0 if that is negative. The best policy for this discount loses at
 * most 8ε of gain.
 *
 * @example
 * reductionDiscount({ epsilon: 0.01, span: 2 }); // 0.995
 */
export function reductionDiscount(options: Accuracy): number {
  const { epsilon, span } = parseOptions(accuracyOptions, options);
  const discount = Math.max(0, 1 - epsilon / span);
  if (discount < 1) return discount;
  throw new InputError(
    `An accuracy of ${epsilon} with a span of ${span} needs a discount that rounds to 1. Ask for less.`,
  );
}

/**
 * How the samples needed of each pair grow (theorem 4.4). It leaves out logarithms and an unknown
 * constant, so it compares problems and guarantees nothing.
 */
export function sampleSizeOrder(options: SampleSizeOptions): number {
  const { ambiguity, radius, epsilon, span } = parseOptions(sampleSizeOptions, options);
  if (ambiguity === "chi2") return (span ** 2 * (1 + radius)) / epsilon ** 2;
  const variation = radius / 2;
  return Math.min(1 / variation, variation < 1 / span ? span ** 2 : span) / epsilon ** 2;
}

/**
 * A bound on H, if every state leads to every state in `steps` steps with a probability of at least
 * `floor`, under every policy and kernel (lemma 10.1).
 */
export function spanByMinorization(options: {
  readonly steps: number;
  readonly floor: number;
}): number {
  const { steps, floor } = parseOptions({ steps: is.positiveWhole, floor: is.openShare }, options);
  return 1 / ((1 - floor) * -Math.expm1(Math.log1p(-floor) / steps));
}

/**
 * A bound on H, if under every policy and kernel the state's distribution after n ≥ 0 steps is
 * within scale · rateⁿ of the stationary one, in L1 (equation 22).
 */
export function spanByErgodicity(options: {
  readonly scale: number;
  readonly rate: number;
}): number {
  const { scale, rate } = parseOptions({ scale: is.positive, rate: is.openShare }, options);
  return (2 * scale) / (1 - rate);
}
