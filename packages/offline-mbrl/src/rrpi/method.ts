import { modelBasedMethod } from "../source/define.js";
import { rrpi, rrpiOptions, rrpiPreset } from "./rrpi.js";

export const rrpiMethod = modelBasedMethod({
  name: "rrpi",
  description: "KL-regularised policy iteration against the worst model (offline)",
  paper: {
    authors: "Lin and others",
    title: "Robust Regularized Policy Iteration under Transition Uncertainty",
  },
  options: rrpiOptions,
  preset: rrpiPreset,
  learner: rrpi,
});
