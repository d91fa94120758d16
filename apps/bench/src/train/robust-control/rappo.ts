import { rappoSchema } from "@ballast-rl/robust-control/internal";
import { rappo } from "@ballast-rl/robust-control/rappo";
import { envsOf } from "../../simulators/streams.js";
import type { Options } from "../config.js";
import { envsEntry, type NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

/** @param own - The options that make this form. */
function form(description: string, own: (steps: number, envId: string) => Options): NeuralMethod {
  return {
    description,
    entries: { ...rappoSchema, envs: envsEntry },
    goal: ({ epsilon, normalizeObservations }) =>
      `A return that holds up when each entry of the state is pushed by ${epsilon}${normalizeObservations ? " deviations" : ""}`,
    preset(envId) {
      const { steps, options } = basePreset("ppo", envId);
      // Among raw observations, one ε would mean something else in each entry.
      return {
        steps,
        options: {
          ...options,
          normalizeObservations: true,
          scheduleSteps: steps,
          ...own(steps, envId),
        },
      };
    },
    create: (nn, make, { envs, ...options }, random) =>
      rappo(nn, envsOf(make, envs, random), { ...options, random: random.split("learner") }),
  };
}

export const RAPPO_METHODS = {
  rappo: form(
    "PPO that expects, by a chance that it learns, to be pushed to a worse state",
    () => ({}),
  ),
  scppo: form(
    "As rappo with a constant alpha of 0: it always expects the push",
    (_steps, envId) => ({
      schedule: "constant",
      alpha: 0,
      // Any more, and the hopper would rather fall than go on paying for it.
      ...(envId.startsWith("Hopper-") && { epsilon: 0.003 }),
    }),
  ),
  "ra-sappo": form(
    "As rappo with a regularization of 0.1, which adds SA-PPO's penalty",
    (steps) => ({
      regularization: 0.1,
      rampSteps: 0.75 * steps,
    }),
  ),
};
