import { simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { camp } from "./camp.js";
import { campOptions, smoothedDqnOptions } from "./options.js";
import { campPreset, smoothedDqnPreset } from "./preset.js";
import { gaussianDqn, noisyDqn } from "./smoothed-dqn.js";

const shared = {
  supports: "Discrete actions, with or without masks, and vector observations",
  learnsFrom: simulatorSource,
  goal: ({ sigma }: { readonly sigma: number }): string =>
    `The best return with noise of ${sigma} on each observation, which ballast certify can then bound`,
};

export const campMethod = defineMethod({
  ...shared,
  name: "camp",
  description: "DQN under noise, and a second network that imitates it with wider action gaps",
  paper: {
    authors: "Wang and others",
    title:
      "CAMP in the Odyssey: Provably Robust Reinforcement Learning with Certified Radius Maximization",
  },
  options: campOptions,
  preset: campPreset,
  create: ({ nn, makeEnv, random }, settings) => camp(nn, makeEnv, { ...settings, random }),
});

export const gaussianDqnMethod = defineMethod({
  ...shared,
  name: "gaussian-dqn",
  description: "DQN with Gaussian noise on its observations, for randomized smoothing",
  paper: {
    authors: "Kumar, Levine and Feizi",
    title: "Policy Smoothing for Provably Robust Reinforcement Learning",
  },
  options: smoothedDqnOptions,
  preset: smoothedDqnPreset,
  create: ({ nn, makeEnv, random }, settings) => gaussianDqn(nn, makeEnv, { ...settings, random }),
});

export const noisyDqnMethod = defineMethod({
  ...shared,
  name: "noisy-dqn",
  description: "DQN with Gaussian noise on its observations, and NoisyNet's on its last layer",
  paper: { authors: "Fortunato and others", title: "Noisy Networks for Exploration" },
  options: smoothedDqnOptions,
  preset: smoothedDqnPreset,
  create: ({ nn, makeEnv, random }, settings) => noisyDqn(nn, makeEnv, { ...settings, random }),
});
