import { modelFreeMethod } from "../../source/define.js";
import { bc, cloningOptions, cloningPreset } from "./cloning.js";

export const bcMethod = modelFreeMethod({
  name: "bc",
  description: "Behaviour cloning, which imitates the logged actions (offline)",
  options: cloningOptions,
  preset: cloningPreset,
  learner: bc,
});
