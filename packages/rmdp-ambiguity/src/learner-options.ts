import { numberThat } from "@ballast-rl/core-mdp/options";

/** The discount of a learner whose values are sums that never end. */
export const discountBelowOne = numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1);
