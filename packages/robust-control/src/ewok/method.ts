import { envsOf, envsOption, type SimulatorTypes, simulatorSource } from "@ballast-rl/agents/seams";
import { defineMethod, type Method, mdpEnv, modelSource, type Space } from "@ballast-rl/core-mdp";
import { is, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { qLearningRun } from "@ballast-rl/rmdp-ambiguity/arq";
import { BASES, baseName, ewok } from "./ewok.js";
import { type EwokOptions, ewokOptions } from "./options.js";
import { ewokQLearning, ewokQLearningOptions } from "./q-learning.js";

const shared = {
  name: "ewok",
  description: "A base learner in a stochastic simulator that leans toward bad outcomes",
  paper: {
    authors: "Gadot and others",
    title:
      "Bring Your Own (Non-Robust) Algorithm to Solve Robust MDPs by Estimating the Worst Kernel",
  },
  goal: ({ candidates }: { readonly candidates?: unknown }): string =>
    `A return that holds up when each step leans toward the worst of ${candidates} draws`,
};

const base = option(
  baseName,
  undefined,
  "The base learner, whose options apply too: dqn, ppo, sac or td3, or q-learning in a tabular model. By default it is dqn for discrete actions, ppo for multi-discrete ones and sac for continuous ones.",
);

function usualBase(space: Space): keyof typeof BASES {
  if (space.kind === "discrete") return "dqn";
  return space.integer ? "ppo" : "sac";
}

const inSimulator: Method<SimulatorTypes> = {
  ...shared,
  supports:
    "Whatever its base does but an LSTM, in a stochastic environment whose state can be set",
  learnsFrom: simulatorSource,
  options: { base, ...ewokOptions },
  create: ({ nn, makeEnv, random, actionSpace, warn }, { envs = 1, ...settings }) =>
    ewok(nn, envsOf(makeEnv, envs as number, random), {
      ...settings,
      base: settings.base ?? usualBase(actionSpace),
      random: random.split("learner"),
      onWarning: (warning) =>
        warn(`${warning} The options actionNoise and randomActions add some.`),
    } as EwokOptions),
};

export const ewokMethod = defineMethod({
  ...inSimulator,
  specialize(task, choices) {
    const chosen = parseOptions({ base }, { base: choices.options?.base });
    const name = chosen.base ?? usualBase(task.actionSpace);
    const { steps, options } = BASES[name].preset(task);
    return {
      ...inSimulator,
      options: {
        ...inSimulator.options,
        ...BASES[name].options,
        ...(name === "ppo" && { envs: envsOption }),
      },
      preset: () => ({ steps, options: { ...options, base: name } }),
    };
  },
});

export const ewokQLearningMethod = defineMethod({
  ...shared,
  supports: "Discounted rewards, and stochastic transitions",
  learnsFrom: modelSource,
  options: {
    base: option(
      is.oneOf(["q-learning"]),
      "q-learning",
      "The base learner. In a tabular model it is q-learning, unless a neural one is named.",
    ),
    ...ewokQLearningOptions,
  },
  preset: () => ({ steps: 300_000, options: {} }),
  create({ mdp, random, warn }, { base: _base, ...settings }) {
    const learner = ewokQLearning(mdpEnv(mdp, random), { ...settings, onWarning: warn });
    return qLearningRun(mdp, learner, settings.discount);
  },
});
