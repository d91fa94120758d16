import { is, required } from "@ballast-rl/core-mdp/options";

export const randomOption = required(is.random, "Source of the learner's random draws.");
