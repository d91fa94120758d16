import { envsOf, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod, InputError } from "@ballast-rl/core-mdp";
import { rewardPreserving } from "./learner.js";
import { rewardPreservingOptions } from "./options.js";
import { rewardPreservingPreset } from "./preset.js";

export const rewardPreservingMethod = defineMethod({
  name: "reward-preserving",
  description: "SAC under attacks on observations or dynamics, whose size adapts to each state",
  paper: {
    authors: "Schott and others",
    title: "Reward-Preserving Attacks for Robust Reinforcement Learning",
  },
  supports: "Bounded continuous actions, and vector observations",
  learnsFrom: simulatorSource,
  options: rewardPreservingOptions,
  preset: rewardPreservingPreset,
  goal: ({ target, radius }) =>
    `A return that holds up under attacks on the ${target} of up to ${radius}`,
  create({ nn, makeEnv, random, observationSpace }, settings) {
    if (observationSpace.kind === "discrete")
      throw new InputError("For a tabular model, the reward-preserving method is alpha-rvi.");
    return rewardPreserving(nn, envsOf(makeEnv, 1, random)[0], {
      ...settings,
      random: random.split("learner"),
    });
  },
});
