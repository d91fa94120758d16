import { envsOf, envsOption, simulatorSource } from "@ballast-rl/agents/seams";
import { regularisedPpoOptions } from "@ballast-rl/certification/regulariser";
import { defineMethod, type Env, type MethodPreset } from "@ballast-rl/core-mdp";
import { atla } from "./atla.js";
import { atlaOptions, type SaPpoOptions } from "./options.js";
import { atlaPreset } from "./preset.js";
import { saPpo } from "./sa-ppo.js";

/** The share of the preset's steps over which the regulariser's radius grows. */
const RAMP = 0.75;

const shared = {
  supports: "Discrete or continuous actions, and vector observations, with or without an LSTM",
  learnsFrom: simulatorSource,
  preset(task: Pick<Env, "id">): MethodPreset {
    const { steps, options } = atlaPreset(task);
    return { steps, options: { ...options, rampSteps: RAMP * steps } };
  },
  goal: ({ epsilon, normalizeObservations }: Partial<SaPpoOptions>): string =>
    `A return that holds up when each entry of an observation is off by ${epsilon}${normalizeObservations ? " deviations" : ""}`,
};

export const atlaMethod = defineMethod({
  ...shared,
  name: "atla",
  description: "PPO in turns with an adversary that learns to perturb its observations",
  paper: {
    authors: "Zhang and others",
    title: "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary",
  },
  options: atlaOptions,
  create: ({ nn, makeEnv, random }, settings) => atla(nn, makeEnv, { ...settings, random }),
});

export const saPpoMethod = defineMethod({
  ...shared,
  name: "sa-ppo",
  description: "PPO whose policy is penalised for changing when its observation is perturbed",
  paper: {
    authors: "Zhang and others",
    title:
      "Robust Deep Reinforcement Learning against Adversarial Perturbations on State Observations",
  },
  options: { ...regularisedPpoOptions, envs: envsOption },
  create: ({ nn, makeEnv, random }, { envs, ...settings }) =>
    saPpo(nn, envsOf(makeEnv, envs, random), { ...settings, random: random.split("learner") }),
});
