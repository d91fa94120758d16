import { atla, saPpo } from "@ballast-rl/marl-adversarial/atla";
import { atlaSchema, saPpoSchema } from "@ballast-rl/marl-adversarial/internal";
import { envsOf } from "../../simulators/streams.js";
import type { Options } from "../config.js";
import { envsEntry, type NeuralMethod } from "../neural/method.js";
import { basePreset } from "../neural/methods.js";

/** The paper's radius for each task. */
const LOCOMOTION: Readonly<Record<string, number>> = {
  Hopper: 0.075,
  Walker2d: 0.05,
  HalfCheetah: 0.15,
  Ant: 0.15,
};
const LOCOMOTION_STEPS = 2_000_000;
/** Other tasks' presets leave observations raw, where one ε would mean something else in each entry. */
const NORMALISED = { normalizeObservations: true };
/** Of PPO's preset, the share over which the regulariser's radius grows. */
const RAMP = 0.75;

const preset: NeuralMethod["preset"] = (envId) => {
  const base = basePreset("ppo", envId);
  const epsilon = LOCOMOTION[envId.replace(/-v\d+$/, "")];
  const steps = epsilon ? LOCOMOTION_STEPS : base.steps;
  return {
    steps,
    options: {
      ...base.options,
      ...NORMALISED,
      rampSteps: RAMP * steps,
      ...(epsilon && { epsilon, decaySteps: steps }),
    },
  };
};

const goal = ({ epsilon, normalizeObservations }: Options): string =>
  `A return that holds up when each entry of an observation is off by ${epsilon}${normalizeObservations ? " deviations" : ""}`;

export const ATLA_METHODS = {
  atla: {
    description: "PPO in turns with an adversary that learns to shift its observations",
    entries: atlaSchema,
    goal,
    preset,
    create: (nn, make, options, random) => atla(nn, make, { ...options, random }),
  },
  "sa-ppo": {
    description: "PPO whose policy is penalised for changing when its observation shifts",
    entries: { ...saPpoSchema, envs: envsEntry },
    goal,
    preset,
    create: (nn, make, { envs, ...options }, random) =>
      saPpo(nn, envsOf(make, envs, random), { ...options, random: random.split("learner") }),
  },
} satisfies Record<string, NeuralMethod>;
