import {
  defineMethod,
  type MdpEnv,
  type Method,
  type ModelTypes,
  mdpEnv,
  modelSource,
} from "@ballast-rl/core-mdp";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { qLearningRun } from "./evaluation.js";
import {
  type ArqLearner,
  arqLearning,
  prqLearning,
  qLearning,
  robustQLearning,
} from "./learner.js";
import { type ArqOptions, arqOptions, qLearningOptions } from "./options.js";
import { adjacentSet, globalSet } from "./sets.js";

const common = {
  paper: {
    authors: "Hwang and Hong",
    title:
      "On Practical Robust Reinforcement Learning: Practical Uncertainty Set and Double-Agent Algorithm",
  },
  supports: "Discounted rewards",
  learnsFrom: modelSource,
  preset: () => ({ steps: 300_000, options: {} }),
};

function robust(
  learn: (env: MdpEnv, options: ArqOptions) => ArqLearner,
  setOf: (radius: number) => AmbiguitySet,
  destination: string,
): Omit<Method<ModelTypes, typeof arqOptions>, "name" | "description"> {
  return {
    ...common,
    options: arqOptions,
    goal: ({ discount, radius }) =>
      `The best return at discount ${discount}, if with probability ${radius} each step leads to the worst ${destination}`,
    create({ mdp, random }, settings) {
      const learner = learn(mdpEnv(mdp, random), settings);
      const { worstNeighbours } = learner;
      const ambiguity = setOf(settings.radius);
      return qLearningRun(mdp, learner, settings.discount, { ambiguity, worstNeighbours });
    },
  };
}

export const arqMethod = defineMethod({
  name: "arq",
  description: "Robust Q-learning against being pushed into a neighbouring state",
  ...robust(arqLearning, adjacentSet, "neighbouring state"),
});

export const prqMethod = defineMethod({
  name: "prq",
  description: "Robust Q-learning in which a pessimistic second agent finds the worst neighbour",
  ...robust(prqLearning, adjacentSet, "neighbouring state"),
});

export const robustQMethod = defineMethod({
  name: "robust-q",
  description: "Robust Q-learning against being moved to any state (R-contamination)",
  ...robust(robustQLearning, globalSet, "state of all"),
});

export const qLearningMethod = defineMethod({
  name: "q-learning",
  description: "Plain tabular Q-learning with replay",
  ...common,
  options: qLearningOptions,
  create: ({ mdp, random }, settings) =>
    qLearningRun(mdp, qLearning(mdpEnv(mdp, random), settings), settings.discount),
});
