import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";

export const discountOptions = {
  discount: option(
    is.belowOne,
    0.95,
    "Discount factor γ that stands in for the average reward. The paper's is 1 − ε/H, for an accuracy ε and a bias span H.",
  ),
};
export type DiscountOptions = OptionsOf<typeof discountOptions>;

export const ballOptions = {
  ambiguity: option(
    is.oneOf(["l1", "chi2", "kl"]),
    "l1",
    "Ambiguity set to centre on the sampled next states: l1, chi2 or kl.",
  ),
  radius: option(
    is.nonNegative,
    0.2,
    "Radius of the ambiguity set. For l1 it is the full norm, twice the paper's R, and for kl it is in nats.",
  ),
  support: option(
    is.oneOf(["nominal", "all"]),
    "nominal",
    "Next states that nature may use: nominal or all. Only l1 can leave the nominal ones.",
  ),
};
/** The ball that a Q-learner centres on its samples. */
export type BallOptions = OptionsOf<typeof ballOptions>;

export const horizonOption = option(
  is.positiveWhole,
  100,
  "Number of transitions between two resets.",
);
