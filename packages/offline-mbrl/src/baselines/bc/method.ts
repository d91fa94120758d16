import { defineMethod } from "@ballast-rl/core-mdp";
import { dataSource } from "../../source/source.js";
import { bc, cloningOptions, cloningPreset } from "./cloning.js";

export const bcMethod = defineMethod({
  name: "bc",
  description: "Behaviour cloning, which imitates the logged actions (offline)",
  supports: "Discrete or bounded continuous actions",
  learnsFrom: dataSource,
  options: cloningOptions,
  preset: cloningPreset,
  create: ({ nn, data, random }, settings) => bc(nn, data, { ...settings, random }),
});
