import { defineMethod } from "@ballast-rl/core-mdp";
import { envsOf } from "../simulator/simulator.js";
import { simulatorSource } from "../simulator/source.js";
import { sacOptions, sacPreset } from "./options.js";
import { sac } from "./sac.js";

export const sacMethod = defineMethod({
  name: "sac",
  description: "Soft actor-critic, for continuous actions",
  paper: { authors: "Haarnoja and others", title: "Soft Actor-Critic Algorithms and Applications" },
  supports: "Bounded continuous actions",
  learnsFrom: simulatorSource,
  options: sacOptions,
  preset: sacPreset,
  create: ({ nn, makeEnv, random }, settings) =>
    sac(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});
