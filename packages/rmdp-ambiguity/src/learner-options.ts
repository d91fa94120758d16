import { is, required } from "@ballast-rl/core-mdp/options";

/** The discount of a learner whose values are sums that never end. */
export const discountBelowOne = is.belowOne;

export const randomOption = required(is.random, "Source of the learner's random draws.");
