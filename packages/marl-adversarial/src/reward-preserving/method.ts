import { envsOf, sacPreset, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod, InputError } from "@ballast-rl/core-mdp";
import { rewardPreserving } from "./learner.js";
import { rewardPreservingOptions } from "./options.js";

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
  // SAC's preset to learn the task, and as long again under attack.
  preset(task, choices) {
    const { steps: usual, options } = sacPreset(task);
    const steps = choices.steps ?? 2 * usual;
    const pretrainSteps = Math.min(usual, Math.floor(steps / 2));
    const calibrationSteps = Math.ceil(pretrainSteps / 4);
    return { steps, options: { ...options, pretrainSteps, calibrationSteps } };
  },
  goal: ({ target, radius }) =>
    `A return that holds up under attacks on the ${target} of up to ${radius}`,
  create({ nn, makeEnv, random, observationSpace }, settings) {
    if (observationSpace.kind === "discrete")
      throw new InputError("For a tabular model, the reward-preserving method is alpha-rvi.");
    const [env] = envsOf(makeEnv, 1, random);
    return rewardPreserving(nn, env, { ...settings, random: random.split("learner") });
  },
});
