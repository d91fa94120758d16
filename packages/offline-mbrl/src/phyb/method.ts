import { modelBasedMethod } from "../source/define.js";
import { phyb, phybOptions, phybPreset } from "./phyb.js";

export const phybMethod = modelBasedMethod({
  name: "phyb",
  description: "KL-regularised policy iteration against a blend of the worst models (offline)",
  paper: {
    authors: "Lin, Wang and Zheng",
    title: "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief",
  },
  options: phybOptions,
  preset: phybPreset,
  learner: phyb,
});
