import { Random } from "@ballast-rl/core-mdp";
import { numberThat } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";

/** The discount of a learner whose values are sums that never end. */
export const discountBelowOne = numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1);

export const randomStream = v.instance(Random, "a stream, such as new Random(1)");
