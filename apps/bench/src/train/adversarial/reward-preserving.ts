import { InputError } from "@ballast-rl/core-mdp";
import { rewardPreservingSchema } from "@ballast-rl/marl-adversarial/internal";
import { rewardPreserving } from "@ballast-rl/marl-adversarial/reward-preserving";
import { envsOf } from "../../simulators/streams.js";
import type { NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

export const REWARD_PRESERVING: NeuralMethod = {
  description: "SAC under attacks on observations or dynamics, whose size adapts to each state",
  entries: rewardPreservingSchema,
  goal: ({ target, radius }) =>
    `A return that holds up under attacks on the ${target} of up to ${radius}`,
  /** SAC's preset to learn the task, and as long again under attack. */
  preset(envId, chosen) {
    const { steps: usual, options } = basePreset("sac", envId);
    const steps = chosen.steps ?? 2 * usual;
    const pretrainSteps = Math.min(usual, Math.floor(steps / 2));
    return {
      steps,
      options: { ...options, pretrainSteps, calibrationSteps: Math.ceil(pretrainSteps / 4) },
    };
  },
  create(nn, make, options, random) {
    const [env] = envsOf(make, 1, random);
    if (env.observationSpace.kind === "discrete")
      throw new InputError(
        "For a tabular model, the reward-preserving method is ballast train alpha-rvi.",
      );
    return rewardPreserving(nn, env, { ...options, random: random.split("learner") });
  },
};
