/** The planners that can be chosen by name. Nothing here loads one, so a command starts quickly. */

import type { Paper } from "@ballast-rl/core-mdp";

export const paper: Paper = {
  authors: "Su",
  title: "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement Learning",
};

/** The solvers of the ERM or EVaR of a total reward, beside `auto` and `value-iteration`. */
export const ENTROPIC_METHODS = [
  {
    name: "policy-iteration",
    paper,
    description: "Policy iteration for the ERM or EVaR of a total reward",
  },
  {
    name: "linear-program",
    paper,
    description: "A linear program for the ERM or EVaR of a total reward",
  },
] as const;

/** The planners for the mean return over several models. */
export const MULTI_MODEL_METHODS = [
  { name: "cadp", paper, description: "Coordinate ascent for the mean over several models" },
  { name: "wsu", paper, description: "One backward pass for the mean over several models" },
  { name: "mvp", paper, description: "The best policy of the mean model" },
  { name: "mirror", paper, description: "Mirror ascent for the mean over several models" },
  {
    name: "projected",
    paper,
    description: "Projected gradient ascent for the mean over several models",
  },
] as const;
