import { defineMethod } from "@ballast-rl/core-mdp";
import { envsOf } from "../simulator/simulator.js";
import { simulatorSource } from "../simulator/source.js";
import { ddpgOptions, td3Options, td3Preset } from "./options.js";
import { ddpg, td3 } from "./td3.js";

export const td3Method = defineMethod({
  name: "td3",
  description: "Twin delayed DDPG, for continuous actions",
  paper: {
    authors: "Fujimoto, van Hoof and Meger",
    title: "Addressing Function Approximation Error in Actor-Critic Methods",
  },
  supports: "Bounded continuous actions",
  learnsFrom: simulatorSource,
  options: td3Options,
  preset: td3Preset,
  create: ({ nn, makeEnv, random }, settings) =>
    td3(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});

export const ddpgMethod = defineMethod({
  name: "ddpg",
  description: "Deep deterministic policy gradient, for continuous actions",
  paper: {
    authors: "Lillicrap and others",
    title: "Continuous Control with Deep Reinforcement Learning",
  },
  supports: "Bounded continuous actions",
  learnsFrom: simulatorSource,
  options: ddpgOptions,
  preset: td3Preset,
  create: ({ nn, makeEnv, random }, settings) =>
    ddpg(nn, envsOf(makeEnv, 1, random)[0], { ...settings, random: random.split("learner") }),
});
