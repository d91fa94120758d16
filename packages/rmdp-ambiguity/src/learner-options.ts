import { numberThat, randomStream, required } from "@ballast-rl/core-mdp/options";

/** The discount of a learner whose values are sums that never end. */
export const discountBelowOne = numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1);

export const randomOption = required(randomStream, "Source of the learner's random draws.");
