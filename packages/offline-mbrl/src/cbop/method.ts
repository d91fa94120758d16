import { modelBasedMethod } from "../source/define.js";
import { cbop } from "./cbop.js";
import { cbopOptions, cbopPreset } from "./options.js";

export const cbopMethod = modelBasedMethod({
  name: "cbop",
  description: "Model-based value expansion with a lower confidence bound as its target (offline)",
  paper: {
    authors: "Jeong and others",
    title: "Conservative Bayesian Model-Based Value Expansion for Offline Policy Optimization",
  },
  options: cbopOptions,
  preset: cbopPreset,
  learner: cbop,
});
