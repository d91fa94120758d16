import { envsOf, envsOption, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod } from "@ballast-rl/core-mdp";
import { rappoOptions } from "./options.js";
import { rappoPreset, raSappoPreset, scppoPreset } from "./preset.js";
import { rappo } from "./rappo.js";

export const rappoMethod = defineMethod({
  name: "rappo",
  description: "PPO that expects, with a probability that it learns, to be pushed to a worse state",
  paper: {
    authors: "Lien, Hsieh and Wang",
    title: "Revisiting Domain Randomization via Relaxed State-Adversarial Policy Optimization",
  },
  supports: "Discrete, multi-discrete or continuous actions, and vector observations",
  learnsFrom: simulatorSource,
  options: { ...rappoOptions, envs: envsOption },
  preset: rappoPreset,
  goal: ({ epsilon, normalizeObservations }) =>
    `A return that holds up when each entry of the state is pushed by ${epsilon}${normalizeObservations ? " deviations" : ""}`,
  create: ({ nn, makeEnv, random }, { envs, ...settings }) =>
    rappo(nn, envsOf(makeEnv, envs, random), { ...settings, random: random.split("learner") }),
});

export const scppoMethod = defineMethod({
  ...rappoMethod,
  name: "scppo",
  description: "RAPPO with a constant alpha of 0, which always expects the push",
  preset: scppoPreset,
});

export const raSappoMethod = defineMethod({
  ...rappoMethod,
  name: "ra-sappo",
  description: "RAPPO with a regularization of 0.1, which adds SA-PPO's penalty",
  preset: raSappoPreset,
});
