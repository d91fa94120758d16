import { envsOf, envsOption, ppoPreset, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { robustNac, robustNacOptions } from "./robust-nac.js";

export const robustNacNetworkMethod = defineMethod({
  name: "robust-nac",
  description: "PPO whose target is lowered by the norm of its critic's weights",
  paper: {
    authors: "Roch, Atia and Wang",
    title:
      "A Reduction Framework for Distributionally Robust Reinforcement Learning under Average Reward",
  },
  supports: "Discrete, multi-discrete or continuous actions",
  learnsFrom: simulatorSource,
  options: { ...robustNacOptions, envs: envsOption },
  preset: ppoPreset,
  goal: ({ discount }) =>
    `The best worst-case reward per step, by way of a discount of ${discount}`,
  create: ({ nn, makeEnv, random }, { envs, ...settings }) =>
    robustNac(nn, envsOf(makeEnv, envs, random), { ...settings, random: random.split("learner") }),
});
